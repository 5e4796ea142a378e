import { InvalidArgumentError } from '@engine/core';
import { AnimClip } from '../clip/anim-clip.js';
import type { Mixer } from '../composer/mixer.js';
import { Action } from './action.js';

/** Plays one clip. */
export class ClipAction extends Action {
  readonly clip: AnimClip;

  constructor(clip: AnimClip) {
    super();
    if (!(clip instanceof AnimClip)) throw new InvalidArgumentError(`A ClipAction needs an AnimClip, not ${clip}.`);
    this.clip = clip;
  }

  get length(): number {
    return this.clip.length;
  }

  /** @internal */
  get clips(): readonly AnimClip[] {
    return [this.clip];
  }

  /** @internal */
  get hasCalls(): boolean {
    return false;
  }

  /** @internal */
  pose(mixer: Mixer): void {
    mixer.sample(this.clip);
  }

  /** @internal */
  pass(): void {}

  /** @internal */
  rebuild(): Action {
    return new ClipAction(this.clip);
  }
}
