import { CanvasFace, FONT_SIZE } from '../glyphs/canvas-face.js';
import { currentPlatform, webFonts } from './browser-platform.js';
import { addFile } from './font-files.js';
import { type FontPlatform, fontSetup } from './font-platform.js';
import { reportFailure, track } from './loads.js';
import { VectorFont } from './vector-font.js';

/** No event reports a new style sheet or `FontFace`, so the page's fonts are polled at this interval. */
const LOOK_MS = 250;
const KEYWORD =
  /^(serif|sans-serif|monospace|cursive|fantasy|emoji|math|fangsong|system-ui|ui-[a-z-]+|-apple-system)$/i;

const unquote = (name: string): string => name.trim().replace(/^(["'])(.*)\1$/, '$2');

/** Keeps a font's face in step with the files and web fonts that have arrived. */
class FontSource {
  readonly #platform: FontPlatform;
  readonly #options: VectorFont['options'];
  readonly #css: string;
  readonly #families: Set<string>;
  readonly #files: ReturnType<typeof addFile>[];
  /** The characters whose web fonts have been asked for. */
  readonly #asked = new Set<string>();
  #declared = 0;
  #loaded = 0;
  #face: CanvasFace | undefined;

  constructor({ options }: VectorFont, platform: FontPlatform) {
    this.#platform = platform;
    this.#options = options;
    this.#files = options.files.map(addFile);
    for (const { isAdded, added } of this.#files) if (!isAdded) this.#await('a font file', added);
    const names = [...this.#files.map(({ family }) => family), ...options.family.split(',')];
    // A canvas ignores a font that is not valid CSS, as a name with a digit is without quotes.
    const list = names.map((name) => (KEYWORD.test(name.trim()) ? name : JSON.stringify(unquote(name))));
    this.#css = `${options.style} ${Math.round(options.weight)} ${FONT_SIZE}px ${list.join()}`;
    this.#families = new Set(options.family.split(',').map((name) => unquote(name).toLowerCase()));
    this.look();
  }

  /** Also starts to load the web fonts that the text needs. */
  faceFor(text: string): CanvasFace {
    const fonts = this.#declared > 0 ? webFonts() : undefined;
    const unasked = fonts ? [...text].filter((character) => !this.#asked.has(character)) : [];
    for (const character of unasked) this.#asked.add(character);
    if (unasked.length > 0 && !fonts?.check(this.#css, unasked.join(''))) {
      // As on the page, the next family stands in for one that fails.
      this.#await('a web font', Promise.allSettled([fonts?.load(this.#css, unasked.join(''))]));
    }
    this.#face ??= new CanvasFace(this.#platform.createContext(this.#options.lang || undefined), this.#css);
    return this.#face;
  }

  /** Discards the cached glyphs if a font that they might use has been added or removed. */
  look(): void {
    let [declared, loaded] = [0, this.#files.filter(({ isAdded }) => isAdded).length];
    webFonts()?.forEach(({ family, status }) => {
      if (!this.#families.has(unquote(family).toLowerCase())) return;
      declared++;
      if (status === 'loaded' || status === 'error') loaded++;
    });
    if (declared === this.#declared && loaded === this.#loaded) return;
    if (declared !== this.#declared) this.#asked.clear();
    [this.#declared, this.#loaded] = [declared, loaded];
    if (this.#face) fontSetup.revision++;
    this.#face = undefined;
  }

  #await(what: string, load: Promise<unknown>): void {
    track(
      what,
      load.then(() => this.look()),
    );
  }
}

let sources = new WeakMap<VectorFont, FontSource>();
let sourcesPlatform: FontPlatform | undefined;
const watched = new Set<WeakRef<FontSource>>();
let lastLook = 0;
let systemFont: VectorFont | undefined;

/** What draws a text in a font or, without one, in the fallback font. Undefined where there is no platform. */
export function faceOf(given: VectorFont | undefined, text: string): CanvasFace | undefined {
  const platform = currentPlatform();
  if (!platform) return undefined;
  if (platform !== sourcesPlatform) [sources, sourcesPlatform] = [new WeakMap(), platform];
  systemFont ??= new VectorFont();
  const font = given ?? fontSetup.fallback ?? systemFont;
  let source = sources.get(font);
  if (!source) {
    source = new FontSource(font, platform);
    sources.set(font, source);
    watched.add(new WeakRef(source));
  }
  return source.faceFor(text);
}

export function lookAtFonts(): void {
  lastLook = performance.now();
  for (const reference of watched) {
    const source = reference.deref();
    if (source) source.look();
    else watched.delete(reference);
  }
}

/** Called in each frame. It notices new fonts, and throws any error from loading. */
export function pollFonts(): void {
  if (watched.size > 0 && performance.now() - lastLook > LOOK_MS) lookAtFonts();
  reportFailure();
}
