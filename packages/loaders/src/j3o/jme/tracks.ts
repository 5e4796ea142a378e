import { type AnimTrack, InvalidAnimationError, Joint, MorphTrack, TransformTrack } from '@engine/animation';
import { Geometry, Spatial } from '@engine/core';
import { quat } from 'gl-matrix';
import type { Input } from '../input.js';

/** A table of distinct values and an index for each key or, in early files, a plain list. */
function readKeys(track: Input, name: string, size: number, count: number): Float32Array | undefined {
  if (Array.isArray(track.raw(name))) return Float32Array.from(track.readList<number[]>(name, Array).flat());
  const compact = track.part(name);
  const table = compact?.readSavable('array', Float32Array);
  if (!compact || !table?.length) return undefined;
  const index = compact.readNumbers('index', []);
  track.importer.container.allowance.spend(4 * size * count, 'An animation');
  const values = new Float32Array(size * count);
  for (let key = 0; key < count; key++) {
    // A list that is shorter than the times holds its last value.
    const from =
      size * (index.length > 0 ? index[Math.min(key, index.length - 1)] : Math.min(key, table.length / size - 1));
    if (!(from >= 0 && from + size <= table.length)) compact.refuse('index', 'within its values');
    for (let i = 0; i < size; i++) values[key * size + i] = table[from + i];
  }
  return values;
}

interface Keys {
  readonly times: Float32Array;
  readonly translations: Float32Array | undefined;
  readonly rotations: Float32Array | undefined;
  readonly scales: Float32Array | undefined;
}

function readTransformKeys(track: Input): Keys {
  const times = track.require('times', Float32Array);
  return {
    times,
    translations: readKeys(track, 'translations', 3, times.length),
    rotations: readKeys(track, 'rotations', 4, times.length),
    scales: readKeys(track, 'scales', 3, times.length),
  };
}

/** The old system's keys are changes to the bind pose. */
function onBindPose(joint: Joint, keys: Keys): Keys {
  const { localTranslation, localRotation, localScale } = joint;
  const rotations = keys.rotations?.slice();
  for (let at = 0; rotations && at < rotations.length; at += 4) {
    const key = rotations.subarray(at, at + 4);
    quat.multiply(key, localRotation, key);
  }
  return {
    times: keys.times,
    translations: keys.translations?.map((value, i) => value + localTranslation[i % 3]),
    rotations,
    scales: keys.scales?.map((value, i) => value * localScale[i % 3]),
  };
}

/** What the tracks of the old system move. They do not name it themselves. */
export interface Subject {
  readonly spatial?: Spatial;
  readonly joints?: readonly Joint[];
}

/** Undefined if it is empty or skipped. jME plays keys that are out of order or no numbers, so they spoil only their track. */
export function readTrack(track: Input, subject: Subject): AnimTrack | undefined {
  try {
    return createTrack(track, subject);
  } catch (error) {
    if (!(error instanceof InvalidAnimationError)) throw error;
    track.warn(`a track is skipped. ${error.message}`);
    return undefined;
  }
}

function createTrack(track: Input, { spatial, joints }: Subject): AnimTrack | undefined {
  const kind = /^com\.jme3\.anim(?:ation)?\.(Bone|Spatial|Transform|Morph)Track$/.exec(track.className)?.[1];
  if (!kind) {
    track.warn(`the class ${track.className} is unknown, so its tracks are skipped.`);
    return undefined;
  }
  if (!track.readSavable('times', Float32Array)?.length) return undefined;
  if (kind === 'Bone') {
    const index = track.readNumber('boneIndex', 0);
    const joint = joints?.[index];
    if (!joint) track.warn(`a track is skipped, for there is no bone ${index} to move.`);
    return joint && new TransformTrack(joint, onBindPose(joint, readTransformKeys(track)));
  }
  const target = kind === 'Spatial' ? (track.read('trackSpatial') ?? spatial) : track.read('target');
  if (kind === 'Morph' && target instanceof Geometry) {
    return new MorphTrack(target, {
      times: track.require('times', Float32Array),
      weights: track.require('weights', Float32Array),
    });
  }
  if (kind !== 'Morph' && (target instanceof Joint || target instanceof Spatial))
    return new TransformTrack(target, readTransformKeys(track));
  track.warn('a track is skipped, for it has nothing to move.');
  return undefined;
}
