import { checkSeconds, InvalidAnimationError } from '../errors.js';
import { KeyedTrack } from './keys.js';
import type { AnimTrack } from './tracks.js';

export interface AnimClipOptions {
  /** In seconds. By default, the time of the last key. */
  readonly length?: number;
}

/** A named set of tracks. It never changes, so any number of models can play it. */
export class AnimClip {
  readonly name: string;
  readonly tracks: readonly AnimTrack[];
  readonly length: number;

  constructor(name: string, tracks: readonly AnimTrack[], { length }: AnimClipOptions = {}) {
    if (!Array.isArray(tracks) || tracks.some((track) => !(track instanceof KeyedTrack))) {
      throw new InvalidAnimationError(
        `The clip "${name}" needs an array of TransformTracks, MorphTracks and PropertyTracks.`,
      );
    }
    this.name = name;
    this.tracks = [...tracks];
    const lastKey = tracks.reduce((last, track) => Math.max(last, track.length), 0);
    this.length = checkSeconds(length ?? lastKey, `The length of the clip "${name}"`);
  }
}
