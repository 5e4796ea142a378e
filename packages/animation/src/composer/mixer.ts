import type { Spatial } from '@engine/core';
import type { AnimationMask } from '../armature/armature-mask.js';
import type { AnimClip } from '../clip/anim-clip.js';
import { KeyCursor } from '../clip/keys.js';
import { PropertyTrack } from '../clip/property-track.js';
import { MorphTrack } from '../clip/tracks.js';
import { lerp, slerp } from '../interpolate.js';
import { ALL_PARTS, copyParts, ROTATED, ROTATION, SCALE, SCALED, TRANSLATED } from '../transform.js';
import { type Binding, TRANSFORM, UNBOUND } from './binding.js';
import { Pose } from './pose.js';

/**
 * A stack of poses that actions draw on. A clip overwrites its part of the top one; to blend, push a copy, draw on
 * that, and mix it back. Times and weights are passed in fields, because numbers as arguments would be boxed.
 */
export class Mixer {
  readonly binding: Binding;
  /** What `sample` reads. */
  time = 0.5;
  /** What `mix` reads. */
  fraction = 0.5;
  readonly #root: Spatial;
  readonly #cursor = new KeyCursor();
  #poses: Pose[] = [];
  #depth = 0;

  constructor(binding: Binding, root: Spatial) {
    this.binding = binding;
    this.#root = root;
  }

  /** Call it before the clips are sampled. It walks the model once, however many there are. */
  prepare(clips: readonly AnimClip[]): void {
    const unbound = clips.filter((clip) => !this.binding.slotsOf(clip));
    if (unbound.length === 0) return;
    this.#poses = [];
    this.binding.bind(unbound, this.#root);
  }

  begin(): void {
    this.#depth = 0;
    this.binding.clear(this.#poseAt(0));
  }

  /** Poses the model. Whatever the last pose set and this one does not is reset to its rest value, once. */
  finish(): void {
    const pose = this.#poseAt(0);
    const { touched } = pose;
    const { moved } = this.binding;
    for (let slot = 0; slot < touched.length; slot++) {
      const parts = touched[slot];
      touched[slot] |= moved[slot];
      moved[slot] = parts;
    }
    this.binding.apply(pose);
  }

  /** Leaves the model as it stands. */
  release(): void {
    this.binding.moved.fill(0);
  }

  sample(clip: AnimClip): void {
    const slots = this.binding.slotsOf(clip);
    if (!slots) return;
    const { offsets, sizes } = this.binding;
    const { values, touched } = this.#poses[this.#depth];
    const tracks = clip.allTracks;
    const cursor = this.#cursor;
    cursor.time = this.time;
    cursor.reset();
    for (let i = 0; i < tracks.length; i++) {
      const slot = slots[i];
      if (slot === UNBOUND) continue;
      const track = tracks[i];
      const at = offsets[slot];
      cursor.seek(track);
      if (track instanceof MorphTrack) {
        const { weights, targetCount, firstTarget } = track;
        cursor.sample(weights, targetCount, values, at + firstTarget, Math.min(targetCount, sizes[slot] - firstTarget));
        touched[slot] = ALL_PARTS;
        continue;
      }
      if (track instanceof PropertyTrack) {
        const { size, place } = track;
        cursor.sample(track.values, size, values, at + place.offset, Math.min(size, sizes[slot] - place.offset));
        touched[slot] |= place.part;
        continue;
      }
      const { translations, rotations, scales } = track;
      if (translations) cursor.sample(translations, 3, values, at, 3);
      if (rotations) cursor.sampleRotation(rotations, values, at + ROTATION);
      if (scales) cursor.sample(scales, 3, values, at + SCALE, 3);
      touched[slot] |= (translations ? TRANSLATED : 0) | (rotations ? ROTATED : 0) | (scales ? SCALED : 0);
    }
  }

  /** Pushes a copy of the top pose or, with 1, of the one beneath it. */
  push(beneath: 0 | 1 = 0): void {
    const source = this.#poses[this.#depth - beneath];
    const { values, touched } = this.#poseAt(++this.#depth);
    values.set(source.values);
    touched.fill(0);
  }

  /** Pops a pose, and moves the one beneath towards it by `fraction`, where the mask allows. */
  mix(mask?: AnimationMask): void {
    const { values: from, touched: fromTouched } = this.#poses[this.#depth--];
    const { values, touched } = this.#poses[this.#depth];
    const { targets, offsets, sizes } = this.binding;
    for (let slot = 0; slot < touched.length; slot++) {
      const parts = touched[slot] | fromTouched[slot];
      const target = targets[slot];
      if (!parts || !target || (mask && !mask.contains(target))) continue;
      touched[slot] = parts;
      const at = offsets[slot];
      if (sizes[slot] !== TRANSFORM) {
        lerp(values, at, values, at, from, at, sizes[slot], this);
        continue;
      }
      if (this.fraction === 1) {
        copyParts(values, at, from, at, parts);
        continue;
      }
      if (parts & TRANSLATED) lerp(values, at, values, at, from, at, 3, this);
      if (parts & ROTATED) slerp(values, at + ROTATION, values, at + ROTATION, from, at + ROTATION, this);
      if (parts & SCALED) lerp(values, at + SCALE, values, at + SCALE, from, at + SCALE, 3, this);
    }
  }

  /** Pops a pose, which takes the place of the one beneath. */
  replace(): void {
    const top = this.#poses[this.#depth--];
    const { values, touched } = this.#poses[this.#depth];
    values.set(top.values);
    for (let slot = 0; slot < touched.length; slot++) touched[slot] |= top.touched[slot];
  }

  #poseAt(depth: number): Pose {
    this.#poses[depth] ??= new Pose(this.binding.rest.length, this.binding.targets.length);
    return this.#poses[depth];
  }
}
