import { Geometry, type Spatial } from '@engine/core';
import { type Armature, cloneArmatureOnce } from '../armature/armature.js';
import { Joint } from '../armature/joint.js';
import type { AnimClip } from '../clip/anim-clip.js';
import { type AnimatedProperty, PropertyTrack } from '../clip/property-track.js';
import { type ClipTrack, MorphTrack } from '../clip/tracks.js';
import { MorphControl } from '../deform/morph-control.js';
import { SkinningControl } from '../deform/skinning-control.js';
import { locateProperty, type PropertyPlace } from '../properties/locate.js';
import { copyParts, readTransform, TRANSFORM_SIZE, writeTransform } from '../transform.js';
import type { Pose } from './pose.js';
import type { TargetProgress } from './progress.js';

export const UNBOUND = -1;
/** The size that marks a slot as a transform. All other slots are blended number by number. */
export const TRANSFORM = 0;

type Values = Float32Array | readonly number[];

/** Gives the slot of a transform; with `values`, that of morph weights; with a place too, that of its group. */
type SlotOf = (target: Joint | Spatial, values?: Values, place?: PropertyPlace) => number;

/** Consecutive slots with one owner: all joints of an armature, or a spatial's transform, weights or group of properties. */
type Block = { readonly slot: number } & (
  | { readonly kind: 'joints'; readonly armature: Armature }
  | { readonly kind: 'transform' | 'weights'; readonly spatial: Spatial | undefined }
  | { readonly kind: 'property'; readonly spatial: Spatial | undefined; readonly place: PropertyPlace }
);

/** Ties the tracks of shared clips to one model, by giving each thing that they move a slot in its poses. */
export class Binding {
  /** By slot. A target is undefined if it was left out of a clone. */
  targets: (Joint | Spatial | undefined)[] = [];
  offsets: number[] = [];
  sizes: number[] = [];
  /** The parts that the last pose set. */
  moved: number[] = [];
  /** Values for what no action moves. Replaced when slots are added. */
  rest: Float32Array = new Float32Array(0);
  #blocks: Block[] = [];
  #slotsOfClips = new Map<AnimClip, Int32Array>();

  slotsOf(clip: AnimClip): Int32Array | undefined {
    return this.#slotsOfClips.get(clip);
  }

  /** A track for something outside the model moves what has the same name in it, or nothing. */
  bind(clips: readonly AnimClip[], root: Spatial): void {
    const model = new ModelIndex(root);
    this.#addSlots((slotOf) => {
      const slotOfTrack = (track: ClipTrack): number => {
        const target = model.resolve(track);
        if (!target) return UNBOUND;
        if (track instanceof PropertyTrack) {
          return slotOf(target, track.place.group.read(target as Spatial, track.base), track.place);
        }
        const isMorph = track instanceof MorphTrack && !(target instanceof Joint);
        return slotOf(target, isMorph ? target.getControl(MorphControl)?.values : undefined);
      };
      for (const clip of clips) this.#slotsOfClips.set(clip, Int32Array.from(clip.allTracks, slotOfTrack));
    });
  }

  /** Looks targets up without binding them, because binding would capture the rest pose too early. */
  targetsOf(clips: readonly AnimClip[], root: Spatial): Map<AnimClip, (Joint | Spatial | undefined)[]> {
    let model: ModelIndex | undefined;
    const targetsOf = (clip: AnimClip): (Joint | Spatial | undefined)[] => {
      const slots = this.slotsOf(clip);
      if (slots) return Array.from(slots, (slot) => this.targets[slot]);
      model ??= new ModelIndex(root);
      return clip.allTracks.map(model.resolve, model);
    };
    return new Map(clips.map((clip) => [clip, targetsOf(clip)]));
  }

  get progress(): TargetProgress[] {
    const places = new Map(this.#blocks.map((block) => [block.slot, 'place' in block ? block.place : undefined]));
    return this.targets.flatMap((target, slot) => {
      const [at, size, moved] = [this.offsets[slot], this.sizes[slot], this.moved[slot]];
      if (!target || (target instanceof Joint && !moved)) return [];
      const rest = target instanceof Joint ? [] : [...this.rest.subarray(at, at + (size || TRANSFORM_SIZE))];
      const place = places.get(slot);
      if (!place) return { target, isMorph: size !== TRANSFORM, rest, moved };
      return {
        target,
        isMorph: false,
        property: place.property as AnimatedProperty,
        variant: place.variant,
        rest,
        moved,
      };
    });
  }

  /** Restores saved targets. Call it only on a new binding. */
  restore(targets: readonly TargetProgress[]): this {
    const slots: number[] = [];
    this.#addSlots((slotOf) => {
      for (const { target, isMorph, property, variant, rest } of targets) {
        slots.push(
          slotOf(target, isMorph || property ? rest : undefined, property && locateProperty(property, variant)),
        );
      }
    });
    for (const [i, { rest, moved }] of targets.entries()) {
      this.rest.set(rest, this.offsets[slots[i]]);
      this.moved[slots[i]] = moved;
    }
    return this;
  }

  /** A new slot takes its target's current values as its rest pose. */
  #addSlots(use: (slotOf: SlotOf) => void): void {
    const rest = [...this.rest];
    const byKind = new Map<string, Map<unknown, Block>>();
    const blocksOf = (kind: string): Map<unknown, Block> =>
      byKind.get(kind) ?? (byKind.set(kind, new Map()).get(kind) as Map<unknown, Block>);
    for (const block of this.#blocks) {
      blocksOf('place' in block ? block.place.key : block.kind).set(
        'armature' in block ? block.armature : block.spatial,
        block,
      );
    }
    const add = (target: Joint | Spatial, values: Iterable<number>, size: number): void => {
      this.targets.push(target);
      this.offsets.push(rest.length);
      this.sizes.push(size);
      this.moved.push(0);
      for (const value of values) rest.push(value);
    };
    use((target, values, place) => {
      const slot = this.targets.length;
      if (target instanceof Joint) {
        const armature = target.armature as Armature;
        const blocks = blocksOf('joints');
        if (!blocks.has(armature)) {
          blocks.set(armature, { kind: 'joints', slot, armature });
          for (const joint of armature.joints) add(joint, new Float32Array(TRANSFORM_SIZE), TRANSFORM);
        }
        return (blocks.get(armature) as Block).slot + target.id;
      }
      const kind = values ? 'weights' : 'transform';
      const blocks = blocksOf(place?.key ?? kind);
      if (!blocks.has(target)) {
        blocks.set(
          target,
          place ? { kind: 'property', slot, spatial: target, place } : { kind, slot, spatial: target },
        );
        add(target, values ?? readTransform(target), values?.length ?? TRANSFORM);
      }
      return (blocks.get(target) as Block).slot;
    });
    // Joints are applied first, so that a track for an attachments node overrides its joint.
    const kinds = new Set([blocksOf('joints'), ...byKind.values()]);
    this.#blocks = [...kinds].flatMap((byOwner) => [...byOwner.values()]);
    if (rest.length > this.rest.length) this.rest = Float32Array.from(rest);
  }

  forget(clip: AnimClip): void {
    this.#slotsOfClips.delete(clip);
  }

  /** Starts a pose with nothing moved. */
  clear({ values, touched }: Pose): void {
    values.set(this.rest);
    touched.fill(0);
    for (let i = 0; i < this.#blocks.length; i++) {
      const block = this.#blocks[i];
      if (block.kind === 'joints') values.set(block.armature.initial, this.offsets[block.slot]);
    }
  }

  /** Gives the model the touched parts of a pose. The others are the application's to set. */
  apply(pose: Pose): void {
    const { values, touched } = pose;
    for (let i = 0; i < this.#blocks.length; i++) {
      const block = this.#blocks[i];
      const at = this.offsets[block.slot];
      if (block.kind === 'joints') poseArmature(block.armature, pose, block.slot, at);
      else if (!block.spatial || !touched[block.slot]) continue;
      else if (block.kind === 'transform') writeTransform(block.spatial, values, at, touched[block.slot]);
      else if (block.kind === 'property') {
        block.place.group.write(block.spatial, values, at, touched[block.slot], this.sizes[block.slot]);
      } else {
        const control = block.spatial.getControl(MorphControl);
        if (control?.values.length !== this.sizes[block.slot]) continue;
        for (let n = 0; n < control.values.length; n++) control.values[n] = values[at + n];
        control.commit();
      }
    }
  }

  clone(clones: ReadonlyMap<Spatial, Spatial>): Binding {
    const clone = new Binding();
    clone.targets = this.targets.map((target) =>
      target instanceof Joint
        ? cloneArmatureOnce(target.armature as Armature, clones).joints[target.id]
        : target && clones.get(target),
    );
    clone.offsets = [...this.offsets];
    clone.sizes = [...this.sizes];
    clone.moved = [...this.moved];
    clone.rest = this.rest;
    clone.#slotsOfClips = new Map(this.#slotsOfClips);
    clone.#blocks = this.#blocks.map((block) =>
      block.kind === 'joints'
        ? { ...block, armature: cloneArmatureOnce(block.armature, clones) }
        : { ...block, spatial: block.spatial && clones.get(block.spatial) },
    );
    return clone;
  }
}

function poseArmature(armature: Armature, { values, touched }: Pose, slot: number, offset: number): void {
  const { local } = armature;
  let moved = 0;
  for (let at = 0, joint = slot; at < local.length; at += TRANSFORM_SIZE, joint++) {
    const parts = touched[joint];
    moved |= parts;
    copyParts(local, at, values, offset + at, parts);
  }
  if (!moved) return;
  armature.invalidate();
  armature.update();
}

/** An index of the joints and spatials in a model that tracks can move. */
class ModelIndex {
  readonly #spatials: Set<Joint | Spatial>;
  readonly #joints: Set<Joint | Spatial>;
  #byName: Map<string, (Joint | Spatial)[]> | undefined;

  constructor(root: Spatial) {
    const controls = [...root].flatMap((spatial) => spatial.controls);
    this.#spatials = new Set(root);
    this.#joints = new Set(controls.flatMap((each) => (each instanceof SkinningControl ? each.armature.joints : [])));
  }

  resolve(track: ClipTrack): Joint | Spatial | undefined {
    const { target } = track;
    const fits = (other: Joint | Spatial): boolean => {
      if (track instanceof PropertyTrack)
        return !(other instanceof Joint) && track.place.group.read(other) !== undefined;
      return (
        !(track instanceof MorphTrack) || (other instanceof Geometry && other.getControl(MorphControl) !== undefined)
      );
    };
    if (this.#joints.has(target) || this.#spatials.has(target)) return fits(target) ? target : undefined;
    return this.#named(target.name).find(fits);
  }

  /** Joints first, since attachments nodes have their names. A file of clips alone has nodes in place of joints. */
  #named(name: string): readonly (Joint | Spatial)[] {
    if (!this.#byName) {
      this.#byName = new Map();
      for (const each of [...this.#joints, ...this.#spatials]) {
        if (!this.#byName.get(each.name)?.push(each)) this.#byName.set(each.name, [each]);
      }
    }
    return this.#byName.get(name) ?? [];
  }
}
