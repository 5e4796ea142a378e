import { callGuarded, InvalidArgumentError, Spatial } from '@engine/core';
import type { ReadonlyVec3 } from 'gl-matrix';
import { checkWord } from '../checks.js';

/** `Absent`: its spatial is in none of the viewport's scenes, or is always culled. `Behind`: behind the camera. */
export type LabelVisibility = 'Visible' | 'Occluded' | 'OutOfView' | 'Behind' | 'Absent';

/** Options for `HtmlLabelAppState.add`. */
export interface HtmlLabelOptions {
  /** In the spatial's own space. Without it, the label is at the centre of the spatial, which then does not hide it. */
  readonly position?: ReadonlyVec3;
  /** In the spatial's own space. The label counts as occluded while this points away from the camera. */
  readonly normal?: ReadonlyVec3;
  /**
   * What happens when an opaque surface is in front. `Hide`, the default, hides the label. `Mark` only sets its
   * visibility. `Ignore` does nothing, and saves a ray cast.
   */
  readonly occlusion?: 'Hide' | 'Mark' | 'Ignore';
  readonly onVisibilityChange?: (visibility: LabelVisibility) => void;
}

/** An element that follows a spatial. `HtmlLabelAppState.add` makes one. */
export class HtmlLabel {
  readonly element: HTMLElement;
  readonly spatial: Spatial;
  /** @internal */
  readonly options: HtmlLabelOptions;
  /** @internal What it was given when it was made, to be given back. */
  readonly ownStyle: Pick<CSSStyleDeclaration, 'position' | 'left' | 'top' | 'translate' | 'visibility'>;
  #visibility: LabelVisibility = 'Absent';
  #translation = '';

  /** @internal */
  constructor(element: HTMLElement, spatial: Spatial, options: HtmlLabelOptions) {
    if (!element?.style) throw new InvalidArgumentError(`A label needs an element, not ${element}.`);
    if (!(spatial instanceof Spatial)) throw new InvalidArgumentError(`A label follows a spatial, not ${spatial}.`);
    checkWord("A label's occlusion", options.occlusion ?? 'Hide', ['Hide', 'Mark', 'Ignore']);
    for (const vector of [options.position, options.normal]) {
      if (vector && !Number.isFinite(vector[0] + vector[1] + vector[2])) {
        throw new InvalidArgumentError(`A label's position and normal are three finite numbers, not [${vector}].`);
      }
    }
    this.element = element;
    this.spatial = spatial;
    this.options = options;
    const { position, left, top, translate, visibility } = element.style;
    this.ownStyle = { position, left, top, translate, visibility };
    Object.assign(element.style, { position: 'absolute', left: '0', top: '0', visibility: 'hidden' });
    element.dataset.visibility = this.#visibility;
  }

  /** Its visibility in the last frame. The element's attribute `data-visibility` has the same value. */
  get visibility(): LabelVisibility {
    return this.#visibility;
  }

  /** @internal Centres the element on a point of its containing block. `transform` stays free for the page's own use. */
  moveTo(x: number, y: number): void {
    const translation = `calc(${x.toFixed(2)}px - 50%) calc(${y.toFixed(2)}px - 50%)`;
    if (translation !== this.#translation) this.element.style.translate = this.#translation = translation;
  }

  /** @internal */
  show(visibility: LabelVisibility): void {
    if (visibility === this.#visibility) return;
    const shown = visibility === 'Visible' || (visibility === 'Occluded' && this.options.occlusion === 'Mark');
    this.element.style.visibility = shown ? this.ownStyle.visibility : 'hidden';
    this.element.dataset.visibility = this.#visibility = visibility;
    callGuarded(() => this.options.onVisibilityChange?.(visibility));
  }

  /** @internal */
  release(): void {
    Object.assign(this.element.style, this.ownStyle);
    delete this.element.dataset.visibility;
  }
}
