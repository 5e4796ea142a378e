import {
  type AnimatedProperty,
  AnimClip,
  type AnimComposer,
  type ClipTrack,
  type Interpolation,
  type Joint,
  type KeyOptions,
  MorphTrack,
  PropertyTrack,
  SkinningControl,
  TransformTrack,
} from '@engine/animation';
import { Geometry, Mesh, Node, Spatial } from '@engine/core';
import type { Input } from '../../j3o/input.js';
import { type Codec, type Codecs, writeProperties } from '../codec.js';
import type { Exporter } from '../exporter.js';
import { readFloats } from './armatures.js';

type Target = Joint | Spatial;

/** The clips that stand for each original in one file. */
const versions = new WeakMap<Exporter, Map<AnimClip, AnimClip[]>>();

/** What a composer can move, joints first. */
export function modelOf({ spatial }: AnimComposer): Set<Target> {
  const spatials = [...(spatial ?? [])];
  const controls = spatials.flatMap((each) => each.controls);
  return new Set([
    ...controls.flatMap((each) => (each instanceof SkinningControl ? each.armature.joints : [])),
    ...spatials,
  ]);
}

/**
 * A clone's tracks refer to its original, which must not be pulled into the file. So this returns copies of the clips
 * that refer to the composer's own targets. Models share a copy wherever its names resolve correctly for each.
 */
export function clipsOf(
  composer: AnimComposer,
  clips: readonly AnimClip[],
  parts: ReadonlySet<Target>,
  exporter: Exporter,
): (clip: AnimClip) => AnimClip {
  if (!composer.spatial) return (clip) => clip;
  const known = versions.get(exporter) ?? new Map<AnimClip, AnimClip[]>();
  versions.set(exporter, known);
  const firstNamed = new Map([...parts].reverse().map((part) => [part.name, part]));
  const targetsOfClips = composer.getTargets(clips);

  return (clip) => {
    const targets = targetsOfClips.get(clip) ?? [];
    const fits = ({ allTracks: tracks }: AnimClip): boolean =>
      tracks.every(({ target }, i) => (parts.has(target) ? target : firstNamed.get(target.name)) === targets[i]);
    const isOwn = clip.allTracks.every(({ target }, i) => target === targets[i]);
    const earlier = known.get(clip) ?? [];
    const chosen =
      (isOwn ? clip : earlier.slice(0, 1).concat(earlier.slice(-1)).find(fits)) ??
      new AnimClip(
        clip.name,
        clip.allTracks.map((track, i) => retarget(track, targets[i])),
        clip,
      );
    if (!earlier.includes(chosen)) known.set(clip, [...earlier.slice(0, 1), chosen]);
    return chosen;
  };
}

/** A track that moves nothing here keeps the name that it looks for. */
function retarget(track: ClipTrack, target: Target | undefined): ClipTrack {
  const { name } = track.target;
  if (track instanceof TransformTrack) return new TransformTrack(target ?? new Node(name), track);
  if (track instanceof PropertyTrack) {
    return new PropertyTrack((target as Spatial | undefined) ?? new Node(name), track.property, track);
  }
  return new MorphTrack((target as Geometry | undefined) ?? new Geometry(name, new Mesh()), track);
}

const KEYS = ['target', 'times', 'interpolation'] as const;

const readKeys = (input: Input): KeyOptions => ({
  times: input.require('times', Float32Array),
  interpolation: input.readString('interpolation') as Interpolation,
});

const transformTrack: Codec<TransformTrack> = {
  type: TransformTrack,
  samples: () => [new TransformTrack(new Node(), { times: [0], scales: [1, 1, 1] })],
  write: (track, output) => writeProperties(track, [...KEYS, 'translations', 'rotations', 'scales'], output),
  create: (input) =>
    new TransformTrack(input.read('target') as Target, {
      ...readKeys(input),
      translations: readFloats(input, 'translations'),
      rotations: readFloats(input, 'rotations'),
      scales: readFloats(input, 'scales'),
    }),
};

const morphTrack: Codec<MorphTrack> = {
  type: MorphTrack,
  samples: () => [new MorphTrack(new Geometry('', new Mesh()), { times: [0], weights: [0] })],
  write: (track, output) => writeProperties(track, [...KEYS, 'weights', 'firstTarget'], output),
  create: (input) =>
    new MorphTrack(input.require('target', Geometry), {
      ...readKeys(input),
      weights: input.require('weights', Float32Array),
      firstTarget: input.readNumber('firstTarget', 0),
    }),
};

const propertyTrack: Codec<PropertyTrack> = {
  type: PropertyTrack,
  samples: () => [new PropertyTrack(new Node(), 'visible', { times: [0], values: [1] })],
  write: (track, output) => writeProperties(track, [...KEYS, 'property', 'values', 'variant', 'base'], output),
  create: (input) =>
    new PropertyTrack(input.require<Spatial>('target', Spatial), input.readString('property') as AnimatedProperty, {
      ...readKeys(input),
      values: input.require('values', Float32Array),
      variant: input.has('variant') ? input.readString('variant') : undefined,
      base: input.has('base') ? input.readNumbers('base') : undefined,
    }),
};

const clip: Codec<AnimClip> = {
  type: AnimClip,
  samples: () => [new AnimClip('', [])],
  write(clip, output) {
    writeProperties(clip, ['name', 'length'], output);
    output.writeList('tracks', clip.allTracks);
  },
  create: (input) =>
    new AnimClip(input.readString('name'), input.readList('tracks', Object) as ClipTrack[], {
      length: input.readNumber('length'),
    }),
};

export const clipCodecs: Codecs = {
  'engine.animation.TransformTrack': transformTrack,
  'engine.animation.MorphTrack': morphTrack,
  'engine.animation.PropertyTrack': propertyTrack,
  'engine.animation.AnimClip': clip,
};
