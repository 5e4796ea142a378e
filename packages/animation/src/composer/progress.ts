import type { Spatial } from '@engine/core';
import type { Action } from '../action/action.js';
import type { Joint } from '../armature/joint.js';
import type { AnimatedProperty } from '../clip/property-track.js';

/** A composer's playback state: what saving needs besides its clips, actions and layers. */
export interface ComposerProgress {
  /** By the name of the layer, oldest first. All but the last are fading out. */
  readonly playbacks: ReadonlyMap<string, readonly PlaybackProgress[]>;
  readonly targets: readonly TargetProgress[];
}

/** One playing of an action on a layer. */
export interface PlaybackProgress {
  readonly name: string;
  /** Undefined for a fade to what lies beneath the layer. */
  readonly action: Action | undefined;
  readonly loop: boolean;
  readonly time: number;
  /** How far it has faded in, from 0 to 1, and the seconds that this takes. */
  readonly fade: number;
  readonly fadeLength: number;
  /** Whether it has had a part in a pose. */
  readonly started: boolean;
  readonly ended: boolean;
}

/** Something that the composer's clips move. */
export interface TargetProgress {
  readonly target: Joint | Spatial;
  /** True if the clips move a geometry's morph weights, not its transform. */
  readonly isMorph: boolean;
  /** The animated property, if any. One name stands for all properties of the same light, camera or map. */
  readonly property?: AnimatedProperty;
  readonly variant?: string;
  /** What it returns to: its values, or its translation, rotation and scale. A joint has its initial pose instead. */
  readonly rest: readonly number[];
  /** The parts that the last pose set, as bits: 1 for the translation, 2 for the rotation and 4 for the scale. */
  readonly moved: number;
}
