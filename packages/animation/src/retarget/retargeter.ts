import { InvalidArgumentError, Spatial } from '@engine/core';
import { AnimClip } from '../clip/anim-clip.js';
import { KeyCursor } from '../clip/keys.js';
import { TransformTrack } from '../clip/tracks.js';
import { AnimComposer } from '../composer/anim-composer.js';
import { InvalidAnimationError } from '../errors.js';
import { ROTATION, SCALE } from '../transform.js';
import { findBody } from './body.js';
import { Links } from './links.js';
import { type JointMap, matchBones } from './match.js';
import { type Bone, Rig } from './rig.js';

/** Settings for a `Retargeter`. */
export interface RetargeterOptions {
  /** Adds to the automatic joint matches, or overrides them. */
  readonly joints?: JointMap;
}

/** The longest and the shortest time between resampled keys, in seconds. */
const [LONGEST_STEP, SHORTEST_STEP] = [1 / 30, 1 / 240];
/** An hour. */
const MAX_LENGTH = 3600;

/** Converts one model's clips for another, whose joints may differ in names, number, axes, lengths and rest pose. */
export class Retargeter {
  /** Maps the name of each matched joint of the target to that of the source joint which it follows. */
  readonly joints: Readonly<Record<string, string>>;
  readonly #source: Rig;
  readonly #composer: AnimComposer | undefined;
  readonly #links: Links;

  /** Neither model is changed. Their present poses do not matter, nor do their own transforms. */
  constructor(source: Spatial, target: Spatial, { joints = {} }: RetargeterOptions = {}) {
    if (!(source instanceof Spatial && target instanceof Spatial)) {
      throw new InvalidArgumentError('A Retargeter needs two models: the one that has the clips, then the other.');
    }
    const [from, to] = [source, target].map((model) => new Rig(model)).map((rig) => ({ rig, body: findBody(rig) }));
    const pairs = matchBones(from, to, joints);
    if (pairs.size === 0) {
      const [ours, theirs] = [to, from].map(({ rig }) => rig.skeleton.map(({ name }) => `"${name}"`).join(', '));
      throw new InvalidAnimationError(
        `No joint of "${target.name}" matches one of "${source.name}". In the option joints, map some of ` +
          `[${ours}] to some of [${theirs}].`,
      );
    }
    this.joints = Object.fromEntries(Array.from(pairs, ([bone, leader]) => [bone.name, leader.name]));
    this.#source = from.rig;
    this.#composer = [...source].find((spatial) => spatial.getControl(AnimComposer))?.getControl(AnimComposer);
    this.#links = new Links(from, to, pairs);
  }

  /** Converts a clip of the source, or the clip of that name, into one for the target and its clones. */
  retarget(clip: AnimClip | string, name?: string): AnimClip {
    const original = typeof clip === 'string' ? this.#composer?.getAnimClip(clip) : clip;
    if (!(original instanceof AnimClip)) {
      throw new InvalidArgumentError(
        `retarget takes an AnimClip, or the name of one that the source has, not ${clip}.`,
      );
    }
    const tracks = this.#bind(original);
    const times = timesOf(original, tracks);
    const moved = this.#links.movedBy(new Set(tracks.map(([, bone]) => bone)));
    const keys = Array.from(moved.keys(), (bone) => [bone, new Float32Array(times.length * SCALE)] as const);
    const cursor = new KeyCursor();
    for (const bone of this.#source.bones) bone.local.set(bone.initial);
    for (const [key, time] of times.entries()) {
      cursor.time = time;
      cursor.reset();
      for (const [track, bone] of tracks) sample(cursor, track, bone.local);
      for (const bone of this.#source.bones) bone.update();
      this.#links.pose();
      for (const [bone, values] of keys) values.set(bone.local.subarray(0, SCALE), key * SCALE);
    }
    const made = keys.map(([bone, values]) => {
      const rotations = values.filter((_, i) => i % SCALE >= ROTATION);
      const translations = moved.get(bone) ? values.filter((_, i) => i % SCALE < ROTATION) : undefined;
      return new TransformTrack(bone.target, { times, rotations, translations });
    });
    return new AnimClip(name ?? original.name, made, { length: original.length });
  }

  /** A loaded model is a clone, so its tracks name the original's joints. Its composer maps those to its own. */
  #bind(clip: AnimClip): (readonly [TransformTrack, Bone])[] {
    const targets = this.#composer?.getTargets([clip]).get(clip);
    const source = this.#source;
    const bound = clip.tracks.flatMap((track, i) => {
      const bone = source.boneOf(targets?.[i] ?? track.target) ?? source.named(track.target.name);
      return bone && track instanceof TransformTrack ? [[track, bone] as const] : [];
    });
    if (bound.length > 0) return bound;
    throw new InvalidAnimationError(`The clip "${clip.name}" moves no joint of the source. Is it another model's?`);
  }
}

function sample(cursor: KeyCursor, track: TransformTrack, out: Float32Array): void {
  cursor.seek(track);
  if (track.translations) cursor.sample(track.translations, 3, out, 0, 3);
  if (track.rotations) cursor.sampleRotation(track.rotations, out, ROTATION);
  if (track.scales) cursor.sample(track.scales, 3, out, SCALE, 3);
}

/** The times to sample: the source's key times, so that no extreme is cut off, and more where those are far apart. */
function timesOf({ name, length }: AnimClip, tracks: readonly (readonly [TransformTrack, Bone])[]): Float32Array {
  if (length > MAX_LENGTH) {
    throw new InvalidAnimationError(`The clip "${name}" lasts ${length} s, and only an hour can be retargeted.`);
  }
  const given = [...new Set(tracks.map(([track]) => track.times))].flatMap((times) => [...times]);
  const times = [0];
  for (const time of [
    ...Float32Array.from(given)
      .sort()
      .filter((each) => each < length - SHORTEST_STEP),
    length,
  ]) {
    const last = times[times.length - 1];
    if (time - last < SHORTEST_STEP && time !== length) continue;
    const steps = Math.ceil((time - last) / LONGEST_STEP - 1e-3);
    for (let step = 1; step <= steps; step++) times.push(last + ((time - last) * step) / steps);
  }
  return Float32Array.from(times);
}
