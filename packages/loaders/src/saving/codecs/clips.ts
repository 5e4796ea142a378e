import {
  AnimClip,
  type AnimComposer,
  type AnimTrack,
  type Interpolation,
  type Joint,
  type KeyOptions,
  MorphTrack,
  SkinningControl,
  TransformTrack,
} from '@engine/animation';
import { Geometry, Mesh, Node, type Spatial } from '@engine/core';
import type { Input } from '../../j3o/input.js';
import { type Codec, type Codecs, writeProperties } from '../codec.js';
import type { Exporter } from '../exporter.js';
import { readFloats } from './armatures.js';

type Target = Joint | Spatial;

/** The clips that stand for each original in one file. */
const versions = new WeakMap<Exporter, Map<AnimClip, AnimClip[]>>();

/**
 * A clone plays clips whose tracks name the parts of its original, which must not be dragged into the file. So this
 * gives the clips with the composer's own targets. Models share one wherever names lead each to the right parts.
 */
export function clipsOf(composer: AnimComposer, exporter: Exporter): (clip: AnimClip) => AnimClip {
  const { spatial } = composer;
  if (!spatial) return (clip) => clip;
  const known = versions.get(exporter) ?? new Map<AnimClip, AnimClip[]>();
  versions.set(exporter, known);
  const joints = [...spatial]
    .flatMap((each) => each.controls)
    .flatMap((control) => (control instanceof SkinningControl ? control.armature.joints : []));
  const parts = new Set<Target>([...joints, ...spatial]);
  const firstNamed = new Map([...parts].reverse().map((part) => [part.name, part]));

  return (clip) => {
    const targets = clip.tracks.map((track) => composer.getTarget(clip, track));
    const fits = ({ tracks }: AnimClip): boolean =>
      tracks.every(({ target }, i) => (parts.has(target) ? target : firstNamed.get(target.name)) === targets[i]);
    const isOwn = clip.tracks.every(({ target }, i) => target === targets[i]);
    const earlier = known.get(clip) ?? [];
    const chosen =
      (isOwn ? clip : earlier.slice(0, 1).concat(earlier.slice(-1)).find(fits)) ??
      new AnimClip(
        clip.name,
        clip.tracks.map((track, i) => retarget(track, targets[i])),
        clip,
      );
    if (!earlier.includes(chosen)) known.set(clip, [...earlier.slice(0, 1), chosen]);
    return chosen;
  };
}

/** A track that moves nothing here keeps the name that it looks for. */
function retarget(track: AnimTrack, target: Target | undefined): AnimTrack {
  const { name } = track.target;
  if (track instanceof TransformTrack) return new TransformTrack(target ?? new Node(name), track);
  return new MorphTrack((target as Geometry | undefined) ?? new Geometry(name, new Mesh()), track);
}

const KEYS = ['target', 'times', 'interpolation'] as const;

const readKeys = (input: Input): KeyOptions => ({
  times: input.require('times', Float32Array),
  interpolation: input.readString('interpolation') as Interpolation,
});

const transformTrack: Codec<TransformTrack> = {
  type: TransformTrack,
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
  write: (track, output) => writeProperties(track, [...KEYS, 'weights'], output),
  create: (input) =>
    new MorphTrack(input.require('target', Geometry), {
      ...readKeys(input),
      weights: input.require('weights', Float32Array),
    }),
};

const clip: Codec<AnimClip> = {
  type: AnimClip,
  write(clip, output) {
    writeProperties(clip, ['name', 'length'], output);
    output.writeList('tracks', clip.tracks);
  },
  create: (input) =>
    new AnimClip(input.readString('name'), input.readList('tracks', Object) as AnimTrack[], {
      length: input.readNumber('length'),
    }),
};

export const clipCodecs: Codecs = {
  'engine.animation.TransformTrack': transformTrack,
  'engine.animation.MorphTrack': morphTrack,
  'engine.animation.AnimClip': clip,
};
