import { checkSeconds, InvalidAnimationError } from '../errors.js';
import { KeyedTrack } from './keys.js';
import { type AnimTrack, type ClipTrack, MorphTrack, TransformTrack } from './tracks.js';

/** Settings for an `AnimClip`. */
export interface AnimClipOptions {
  /** In seconds. By default, the time of the last key. */
  readonly length?: number;
}

const isAnimTrack = (track: ClipTrack): track is AnimTrack =>
  track instanceof TransformTrack || track instanceof MorphTrack;

/** A named set of tracks. It never changes, so any number of models can play it. */
export class AnimClip {
  readonly name: string;
  /** The transform and morph tracks. `allTracks` has the property tracks too. */
  readonly tracks: readonly AnimTrack[];
  /** `tracks`, and then the property tracks. */
  readonly allTracks: readonly ClipTrack[];
  /** In seconds. */
  readonly length: number;

  constructor(name: string, tracks: readonly ClipTrack[], { length }: AnimClipOptions = {}) {
    if (!Array.isArray(tracks) || tracks.some((track) => !(track instanceof KeyedTrack))) {
      throw new InvalidAnimationError(
        `The clip "${name}" needs an array of TransformTracks, MorphTracks and PropertyTracks.`,
      );
    }
    this.name = name;
    this.tracks = tracks.filter(isAnimTrack);
    this.allTracks = [...this.tracks, ...tracks.filter((track) => !isAnimTrack(track))];
    const lastKey = tracks.reduce((last, track) => Math.max(last, track.length), 0);
    this.length = checkSeconds(length ?? lastKey, `The length of the clip "${name}"`);
  }
}
