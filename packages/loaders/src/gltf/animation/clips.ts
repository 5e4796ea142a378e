import {
  AnimClip,
  type AnimTrack,
  type Interpolation,
  type Joint,
  MorphControl,
  MorphTrack,
  type TransformKeys,
  TransformTrack,
} from '@engine/animation';
import type { Spatial } from '@engine/core';
import type { JsonField } from '../../json-field.js';
import { Memo } from '../../memo.js';
import { quote } from '../../shared/text.js';
import { readAccessor, type Shapes, toFloats } from '../accessors.js';
import type { GltfDocument } from '../document.js';
import { blame } from './blame.js';
import type { BuiltNode } from './built-node.js';

const INTERPOLATIONS: Record<string, Interpolation> = { STEP: 'Step', LINEAR: 'Linear', CUBICSPLINE: 'Cubic' };
const PARTS: Record<string, readonly [part: 'translations' | 'rotations' | 'scales', shapes: Shapes]> = {
  translation: ['translations', { VEC3: 3 }],
  rotation: ['rotations', { VEC4: 4 }],
  scale: ['scales', { VEC3: 3 }],
};
const TRACK_BYTES = 256;

export function readClips(
  document: GltfDocument,
  built: ReadonlyMap<string, BuiltNode>,
  joints: ReadonlyMap<string, Joint>,
): AnimClip[] {
  const arrays = new Memo<Float32Array>();
  const read = (index: JsonField, shapes: Shapes): Float32Array =>
    arrays.get(`${index.whole()} ${Object.keys(shapes)}`, () => toFloats(readAccessor(document, index, shapes)));
  const names = new Set<string>();

  const readClip = (animation: JsonField, index: number): AnimClip => {
    const tracks: AnimTrack[] = [];
    // Channels of one node with the same times become one track.
    const merged = new Map<string, { channel: JsonField; target: Joint | Spatial; keys: TransformKeys }>();
    let length = 0;
    for (const channel of animation.get('channels').items()) {
      const pathField = channel.get('target').get('path');
      const path = pathField.string();
      if (path !== 'weights' && !Object.hasOwn(PARTS, path)) {
        pathField.warn(`is ${quote(path)}. Such animations are not supported, and are left out`);
        continue;
      }
      const nodeIndex = channel.get('target').get('node');
      if (!nodeIndex.present) continue;
      const { place } = document.resolve(nodeIndex, 'nodes');
      const sampler = channel.get('sampler').lookUp(animation.get('samplers'));
      const times = read(sampler.get('input'), { SCALAR: 1 });
      const interpolation = sampler.get('interpolation').choose(INTERPOLATIONS, 'LINEAR');
      const last = times.at(-1) as number;
      if (last > length && last < Infinity) length = last;
      if (path === 'weights') {
        const weights = read(sampler.get('output'), { SCALAR: 1 });
        for (const [, geometry] of built.get(place)?.primitives ?? []) {
          if (!geometry.getControl(MorphControl)) continue;
          document.spend(TRACK_BYTES, channel);
          tracks.push(blame(sampler, () => new MorphTrack(geometry, { times, interpolation, weights })));
        }
        continue;
      }
      const target = joints.get(place) ?? built.get(place)?.spatial;
      if (!target) continue;
      const [part, shapes] = PARTS[path];
      const key = `${place} ${sampler.get('input').value} ${interpolation}`;
      const keys = { ...merged.get(key)?.keys, times, interpolation, [part]: read(sampler.get('output'), shapes) };
      merged.set(key, { channel, target, keys });
    }
    for (const { channel, target, keys } of merged.values()) {
      tracks.push(blame(channel, () => new TransformTrack(target, keys)));
    }

    let name = animation.get('name').string('') || `anim_${index}`;
    while (names.has(name)) name += `_${index}`;
    names.add(name);
    return new AnimClip(name, tracks, { length });
  };
  return document.root.get('animations').items().map(readClip);
}
