import {
  AnimClip,
  AnimComposer,
  type ClipTrack,
  type Interpolation,
  type Joint,
  type KeyOptions,
  MorphControl,
  MorphTrack,
  PropertyTrack,
  type TransformKeys,
  TransformTrack,
} from '@engine/animation';
import type { Spatial } from '@engine/core';
import type { JsonField } from '../../json-field.js';
import { Memo } from '../../memo.js';
import { quote } from '../../shared/text.js';
import { readAccessor, type Shapes, toFloats } from '../accessors.js';
import type { GltfDocument } from '../document.js';
import { type Pointer, pointerFieldOf, readPointer } from '../pointer.js';
import { blame } from './blame.js';
import type { BuiltNode } from './built-node.js';
import type { PropertyFinder, PropertyMatch } from './properties.js';

const INTERPOLATIONS: Record<string, Interpolation> = { STEP: 'Step', LINEAR: 'Linear', CUBICSPLINE: 'Cubic' };
const PARTS: Record<string, readonly [part: 'translations' | 'rotations' | 'scales', size: number]> = {
  translation: ['translations', 3],
  rotation: ['rotations', 4],
  scale: ['scales', 3],
};
/** All of a node's morph weights, or one. */
const WEIGHTS = /^weights(?:\/(\d{1,9}))?$/;
const TRACK_BYTES = 256;

/** What channels can move. The maps are by the places of nodes. */
export interface Animated {
  readonly built: ReadonlyMap<string, BuiltNode>;
  readonly joints: ReadonlyMap<string, Joint>;
  readonly properties: PropertyFinder;
}

export function addClips(document: GltfDocument, root: Spatial, animated: Animated): void {
  const reader = new ClipReader(document, animated);
  const names = new Set<string>();
  const animations = document.root.get('animations').items();
  const clips = animations.map((animation, index) => {
    let name = animation.get('name').string('') || `anim_${index}`;
    while (names.has(name)) name += `_${index}`;
    names.add(name);
    return reader.read(animation, name);
  });
  if (clips.length > 0) root.addControl(new AnimComposer(clips));
}

class ClipReader {
  readonly #document: GltfDocument;
  readonly #animated: Animated;
  readonly #arrays = new Memo<Float32Array>();

  constructor(document: GltfDocument, animated: Animated) {
    this.#document = document;
    this.#animated = animated;
  }

  read(animation: JsonField, name: string): AnimClip {
    const { built, joints, properties } = this.#animated;
    const others: ClipTrack[][] = [];
    // Channels of one node with the same times become one track.
    const merged = new Map<string, { channel: JsonField; target: Joint | Spatial; keys: TransformKeys }>();
    let length = 0;
    for (const channel of animation.get('channels').items()) {
      const pointer = this.#pointerOf(channel);
      if (!pointer) continue;
      const { owner, list, path } = pointer;
      const sampler = channel.get('sampler').lookUp(animation.get('samplers'));
      const times = this.#floats(sampler.get('input'), 1);
      const keys = { times, interpolation: sampler.get('interpolation').choose(INTERPOLATIONS, 'LINEAR') };
      const last = times.at(-1) as number;
      if (last > length && last < Infinity) length = last;
      if (list === 'nodes' && WEIGHTS.test(path)) {
        others.push(this.#morphTracks(pointer, sampler, keys));
      } else if (list === 'nodes' && Object.hasOwn(PARTS, path)) {
        const target = joints.get(owner.place) ?? built.get(owner.place)?.spatial;
        if (!target) continue;
        const [part, size] = PARTS[path];
        const key = `${owner.place} ${sampler.get('input').value} ${keys.interpolation}`;
        const values = this.#floats(sampler.get('output'), size);
        merged.set(key, { channel, target, keys: { ...merged.get(key)?.keys, ...keys, [part]: values } });
      } else {
        const match = properties.find(pointer);
        if (match) others.push(this.#propertyTracks(match, sampler, keys));
        else warnOfPointer(channel);
      }
    }
    const moves = Array.from(merged.values(), ({ channel, target, keys }) =>
      blame(channel, () => new TransformTrack(target, keys)),
    );
    return new AnimClip(name, [...others.flat(), ...moves], { length });
  }

  /** A plain channel is taken as a pointer to its node. */
  #pointerOf(channel: JsonField): Pointer | undefined {
    const field = channel.get('target').get('path');
    const node = channel.get('target').get('node');
    const path = field.string();
    if (path === 'pointer' && pointerFieldOf(channel).present) {
      const pointer = readPointer(this.#document, channel);
      if (!pointer) warnOfPointer(channel);
      return pointer;
    }
    if (path !== 'weights' && !Object.hasOwn(PARTS, path)) {
      field.warn(`is ${quote(path)}. Such animations are not supported, and are left out`);
    } else if (node.present) return { owner: this.#document.resolve(node, 'nodes'), list: 'nodes', path };
    return undefined;
  }

  #morphTracks({ owner, path }: Pointer, sampler: JsonField, keys: KeyOptions): MorphTrack[] {
    const weights = this.#floats(sampler.get('output'), 1);
    const firstTarget = Number(WEIGHTS.exec(path)?.[1] ?? 0);
    return (this.#animated.built.get(owner.place)?.primitives ?? []).flatMap(([, geometry]) => {
      if (!geometry.getControl(MorphControl)) return [];
      this.#document.spend(TRACK_BYTES, sampler);
      return blame(sampler, () => new MorphTrack(geometry, { ...keys, weights, firstTarget }));
    });
  }

  #propertyTracks(
    { size, factor, base, targets }: PropertyMatch,
    sampler: JsonField,
    keys: KeyOptions,
  ): PropertyTrack[] {
    const output = sampler.get('output');
    const stored = this.#floats(output, size);
    const isFlag = targets[0]?.property === 'visible';
    const convert = (value: number): number => (isFlag ? Number(value !== 0) : value * (factor ?? 1));
    const values =
      isFlag || factor ? this.#arrays.get(`${output.value} times ${factor}`, () => stored.map(convert)) : stored;
    const wanted = keys.times.length * (keys.interpolation === 'Cubic' ? 3 : 1);
    if (stored.length !== wanted * size) output.fail(`has ${stored.length / size} values, but its keys need ${wanted}`);
    return targets.map(({ spatial, property, variant }) => {
      this.#document.spend(TRACK_BYTES, sampler);
      return blame(sampler, () => new PropertyTrack(spatial, property, { ...keys, values, variant, base }));
    });
  }

  #floats(index: JsonField, size: number): Float32Array {
    const shapes: Shapes = { [size === 1 ? 'SCALAR' : `VEC${size}`]: size };
    return this.#arrays.get(`${index.whole()} ${size}`, () => toFloats(readAccessor(this.#document, index, shapes)));
  }
}

function warnOfPointer(channel: JsonField): void {
  const field = pointerFieldOf(channel);
  field.warn(`is ${JSON.stringify(field.string().slice(0, 200))}, which cannot be animated, and is left out`);
}
