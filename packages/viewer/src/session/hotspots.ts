import { SkinningControl } from '@engine/animation';
import type { Engine, Spatial } from '@engine/core';
import { HtmlLabelAppState, type LabelVisibility } from '@engine/toolkit';
import type { vec3 } from 'gl-matrix';
import { parsePoint, readAttribute } from '../element/units.js';

const WATCHED = ['slot', 'data-position', 'data-normal', 'data-part'];

function vectorOf(element: Element, attribute: string): vec3 | undefined {
  return readAttribute(element, attribute, parsePoint)?.map((value) => value ?? 0) as vec3 | undefined;
}

/** A node or geometry, or what follows a joint. */
function partOf(model: Spatial, name: string): Spatial | undefined {
  const parts = [...model];
  const skins = parts.flatMap((part) => part.getControl(SkinningControl) ?? []);
  const skin = skins.find(({ armature }) => armature.joints.some((joint) => joint.name === name));
  return skin?.getAttachmentsNode(name) ?? parts.find((part) => part.name === name);
}

/** Keeps each child whose slot starts with `hotspot` over its point. What moves is a wrapper, so its styles stay its own. */
export class Hotspots {
  readonly #host: HTMLElement;
  readonly #layer: HTMLElement;
  readonly #engine: Engine;
  readonly #labels = new HtmlLabelAppState();
  readonly #wrappers = new Map<string, HTMLElement>();
  readonly #places = new WeakMap<HTMLElement, readonly unknown[]>();
  readonly #watcher = new MutationObserver((records) => this.#changed(records));
  #model: Spatial | undefined;

  constructor(host: HTMLElement, layer: HTMLElement, engine: Engine) {
    this.#host = host;
    this.#layer = layer;
    this.#engine = engine;
    engine.states.attach(this.#labels);
    this.#watcher.observe(host, { childList: true, subtree: true, attributeFilter: WATCHED });
  }

  adopt(model: Spatial): void {
    this.#model = model;
    this.#place();
  }

  dispose(): void {
    this.#watcher.disconnect();
    this.#layer.replaceChildren();
  }

  /** Changes inside a hotspot's content do not affect its placement. */
  #changed(records: MutationRecord[]): void {
    if (records.some(({ type, target }) => type === 'attributes' || target === this.#host)) this.#place();
  }

  #place(): void {
    const model = this.#model;
    if (!model) return;
    const unused = new Map(this.#wrappers);
    for (const hotspot of this.#host.querySelectorAll<HTMLElement>(':scope > [slot^="hotspot"]')) {
      const partName = hotspot.dataset.part;
      const part = partName ? partOf(model, partName) : this.#engine.rootNode;
      if (!part) {
        console.warn(`<engine-viewer>: the model has no part "${partName}" for ${hotspot.slot}.`);
        continue;
      }
      unused.delete(hotspot.slot);
      // Placing it anew would hide it for a frame, and so take the focus from it.
      const place = [this.#wrapperFor(hotspot.slot), part, hotspot.dataset.position, hotspot.dataset.normal];
      if (this.#places.get(hotspot)?.every((each, i) => each === place[i])) continue;
      this.#places.set(hotspot, place);
      this.#labels.add(this.#wrapperFor(hotspot.slot), part, {
        position: vectorOf(hotspot, 'data-position'),
        normal: vectorOf(hotspot, 'data-normal'),
        // A joint lies inside the skin, which would always be in front of it.
        occlusion: hotspot.dataset.position || part.vertexCount > 0 ? 'Mark' : 'Ignore',
        onVisibilityChange: (visibility) => tell(hotspot, visibility),
      });
    }
    for (const [name, wrapper] of unused) {
      this.#labels.remove(wrapper);
      this.#wrappers.delete(name);
      wrapper.remove();
    }
  }

  #wrapperFor(name: string): HTMLElement {
    let wrapper = this.#wrappers.get(name);
    if (wrapper) return wrapper;
    wrapper = Object.assign(document.createElement('div'), { className: 'hotspot' });
    wrapper.append(Object.assign(document.createElement('slot'), { name }));
    this.#wrappers.set(name, this.#layer.appendChild(wrapper));
    return wrapper;
  }
}

function tell(hotspot: HTMLElement, visibility: LabelVisibility): void {
  if (hotspot.dataset.visibility === visibility) return;
  hotspot.dataset.visibility = visibility;
  const detail = { visible: visibility === 'Visible', visibility };
  hotspot.dispatchEvent(new CustomEvent('hotspot-visibility', { detail, bubbles: true }));
}
