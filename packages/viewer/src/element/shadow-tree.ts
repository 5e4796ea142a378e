const CSS = /* css */ `
:host { display: block; position: relative; contain: content; width: 100%; aspect-ratio: 4 / 3; }
:host([hidden]) { display: none; }
.layer, canvas, img { position: absolute; inset: 0; width: 100%; height: 100%; }
.passive { pointer-events: none; }
.passive ::slotted(*) { pointer-events: auto; }
#surface { outline-offset: -2px; cursor: grab; user-select: none; -webkit-user-select: none; }
#surface:active { cursor: grabbing; }
#surface:not([tabindex]) { cursor: auto; }
canvas, #hotspots { opacity: 0; transition: opacity 0.3s; }
#hotspots { visibility: hidden; }
.revealed canvas, .revealed #hotspots { opacity: 1; visibility: inherit; }
.hotspot { width: max-content; transition: opacity 0.2s; }
.hotspot[data-visibility='Occluded'] { opacity: var(--min-hotspot-opacity, 0.25); }
#poster { transition: opacity 0.3s, visibility 0.3s; }
.revealed #poster { opacity: 0; visibility: hidden; }
img { object-fit: contain; }
img:not([src]) { display: none; }
#progress:not(.loading *) { display: none; }
#bar { height: var(--progress-bar-height, 4px); background: var(--progress-bar-color, #8889); transform-origin: left; }
#ar:not(.revealed.can-ar *), #overlay:not(.in-ar *) { display: none; }
#ar button, #overlay * { position: absolute; margin: 16px; padding: 8px 16px; border: 0; border-radius: 20px; font: inherit; }
#ar button, #overlay * { color: #222; background: #fffe; box-shadow: 0 0 4px #0004; }
#ar button, #overlay button { right: 0; cursor: pointer; pointer-events: auto; }
#ar button, #overlay p { bottom: 0; }
#overlay p:empty { display: none; }
@media (prefers-reduced-motion) { * { transition: none !important; } }`;

let sheet: CSSStyleSheet | undefined;

function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string>,
  ...children: Node[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** What the element shows. From the back: the canvas, the poster, the page's own children, hotspots, AR and progress. */
export class ShadowTree {
  /** Holds the canvas, and takes the pointer and the focus. */
  readonly surface = create('div', { id: 'surface', class: 'layer', role: 'img', 'aria-roledescription': '3D model' });
  readonly hotspots = create('div', { id: 'hotspots', class: 'layer passive' });
  /** Receives the clicks on the AR button, whether that is the page's or the default one. */
  readonly arButton = create(
    'slot',
    { name: 'ar-button' },
    create('button', { type: 'button', part: 'default-ar-button' }, new Text('View in your space')),
  );
  readonly #hint = create('p', { role: 'status' });
  /** What is shown over the camera's picture in AR. */
  readonly arOverlay = create(
    'div',
    { class: 'layer passive' },
    create('div', { id: 'overlay' }, this.#hint, create('button', { type: 'button' }, new Text('Close'))),
  );
  readonly #poster = create('img', { alt: '', loading: 'lazy', part: 'default-poster' });
  readonly #bar = create('div', {
    id: 'bar',
    role: 'progressbar',
    'aria-label': 'Loading',
    part: 'default-progress-bar',
  });
  readonly #root = create(
    'div',
    { class: 'layer' },
    this.surface,
    create('div', { id: 'poster', class: 'layer passive' }, create('slot', { name: 'poster' }, this.#poster)),
    create('div', { class: 'layer passive' }, create('slot', {})),
    this.hotspots,
    create('div', { id: 'ar', class: 'layer passive' }, this.arButton),
    this.arOverlay,
    create('div', { id: 'progress', class: 'layer passive' }, create('slot', { name: 'progress-bar' }, this.#bar)),
  );

  constructor(host: HTMLElement) {
    const shadow = host.attachShadow({ mode: 'open' });
    // A sheet made by a script, unlike a style element, passes a strict Content-Security-Policy.
    // compat CSSStyleSheet.replaceSync, ShadowRoot.adoptedStyleSheets: Safari before 16.4 gets the element.
    if (shadow.adoptedStyleSheets) {
      if (!sheet) {
        sheet = new CSSStyleSheet();
        sheet.replaceSync(CSS);
      }
      shadow.adoptedStyleSheets = [sheet];
    } else shadow.append(create('style', {}, new Text(CSS)));
    shadow.append(this.#root);
  }

  get revealed(): boolean {
    return this.#root.classList.contains('revealed');
  }

  set revealed(revealed: boolean) {
    this.#root.classList.toggle('revealed', revealed);
  }

  set offersAr(offers: boolean) {
    this.#root.classList.toggle('can-ar', offers);
  }

  /** Undefined outside AR. */
  set arHint(hint: string | undefined) {
    this.#root.classList.toggle('in-ar', hint !== undefined);
    this.#hint.textContent = hint ?? '';
  }

  /** A canvas keeps the kind of context that it was first given, so each engine gets its own. */
  createCanvas(): HTMLCanvasElement {
    const canvas = create('canvas', { part: 'canvas' });
    this.surface.replaceChildren(canvas);
    return canvas;
  }

  describe(alt: string, poster: string, interactive: boolean, touchAction: string): void {
    this.surface.setAttribute('aria-label', alt || '3D model');
    this.surface.style.touchAction = interactive ? touchAction : '';
    if (interactive) this.surface.tabIndex = 0;
    else this.surface.removeAttribute('tabindex');
    if (!poster) this.#poster.removeAttribute('src');
    else if (this.#poster.getAttribute('src') !== poster) this.#poster.src = poster;
  }

  /** The bar is gone at 1. */
  showProgress(share: number): void {
    this.#root.classList.toggle('loading', share < 1);
    this.#bar.style.transform = `scaleX(${share})`;
    this.#bar.setAttribute('aria-valuenow', String(Math.round(100 * share)));
  }
}
