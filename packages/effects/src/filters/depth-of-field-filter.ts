import { Material, type Texture } from '@engine/core';
import { applySettings, checkNumber, checkPositive, type Settings } from '../settings.js';
import { COMBINE, GATHER, MEASURE } from './depth-of-field-passes.js';
import type { FilterFrame, FilterOptions } from './filter.js';
import { MaterialFilter } from './material-filter.js';

/** Options for the constructor of `DepthOfFieldFilter`. */
export interface DepthOfFieldOptions
  extends FilterOptions,
    Settings<DepthOfFieldFilter, 'focusDistance' | 'focusRange' | 'blurScale'> {}

const HALF = { scale: 0.5 };

/** Blurs what is nearer or farther than the focus. */
export class DepthOfFieldFilter extends MaterialFilter {
  #blurScale = 1;
  readonly #colorSteps: readonly Material[] = [new Material(MEASURE), new Material(GATHER)];
  /** The steps store other data in alpha, so the picture's own alpha is blurred by a second set of them. */
  readonly #alphaSteps: readonly Material[] = [new Material(MEASURE).set('OfAlpha', true), new Material(GATHER)];

  constructor(options: DepthOfFieldOptions = {}) {
    super(new Material(COMBINE));
    applySettings(this, 'DepthOfFieldFilter', options);
  }

  /** False, because in a headset the user chooses what to look at, and a blur strains the eyes. */
  override get suitsStereo(): boolean {
    return false;
  }

  /** The distance that is sharp, along the camera's direction. 50 by default. */
  get focusDistance(): number {
    return this.material.get('FocusDistance') as number;
  }

  set focusDistance(distance: number) {
    this.material.set('FocusDistance', checkNumber('DepthOfFieldFilter: focusDistance', distance, 0));
  }

  /** How far from the focus the blur reaches its full size. 10 by default. */
  get focusRange(): number {
    return this.material.get('FocusRange') as number;
  }

  set focusRange(range: number) {
    this.material.set('FocusRange', checkPositive('DepthOfFieldFilter: focusRange', range));
  }

  /** The radius of the full blur, in hundredths of the picture's height. 1 by default. */
  get blurScale(): number {
    return this.#blurScale;
  }

  set blurScale(scale: number) {
    this.#blurScale = checkNumber('DepthOfFieldFilter: blurScale', scale, 0);
  }

  override render(frame: FilterFrame): Material {
    const radius = (this.#blurScale * frame.height * HALF.scale) / 100;
    const [measured, blurred] = this.#blur(frame, this.#colorSteps, radius);
    const blurredAlpha = frame.premultiplied ? this.#blur(frame, this.#alphaSteps, radius)[1] : null;
    const combine = super.render(frame).set('Measured', measured).set('Radius', radius);
    return combine.set('Blurred', blurred).set('BlurredAlpha', blurredAlpha);
  }

  #blur(frame: FilterFrame, [measure, gather]: readonly Material[], radius: number): [Texture, Texture] {
    measure.set('Texture', frame.color).set('DepthTexture', frame.depth);
    measure.set('FocusDistance', this.focusDistance).set('FocusRange', this.focusRange);
    const measured = frame.draw(measure, frame.borrowTarget(HALF));
    gather.set('Texture', measured).set('Radius', radius);
    return [measured, frame.draw(gather, frame.borrowTarget(HALF))];
  }
}
