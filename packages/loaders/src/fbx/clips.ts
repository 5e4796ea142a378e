import { AnimClip, type AnimTrack, type Joint, MorphTrack, TransformTrack } from '@engine/animation';
import type { Geometry, Spatial } from '@engine/core';
import { groupBy } from '../shared/group-by.js';
import type { Channel } from './blend-shapes.js';
import type { Curve } from './curve.js';
import type { FbxDocument, FbxObject, Triple } from './document.js';
import type { Hierarchy } from './hierarchy.js';
import type { Take } from './takes.js';
import { ANIMATED, AT_REST, ignoresParentScale, localTransform, type Pose } from './transforms.js';

/** Euler angles and cubic curves are sampled at least this often, in seconds. */
const STEP = 1 / 30;
/** Between two keys, however far apart. */
const MAX_STEPS = 1000;
/** How long the jump after a held key takes. */
const JUMP = 1e-4;

/** What clips can move. */
export interface Targets {
  readonly hierarchy: Hierarchy;
  readonly models: ReadonlyMap<FbxObject, Joint | Spatial>;
  readonly morphed: ReadonlyMap<Geometry, readonly Channel[]>;
}

/** Each take costs only what it moves. */
export function bakeClips(document: FbxDocument, takes: readonly Take[], targets: Targets): AnimClip[] {
  const { hierarchy, models, morphed } = targets;
  const compensating = groupBy([...models.keys()].filter(ignoresParentScale), (model) => hierarchy.get(model));
  const shapes = [...morphed].flatMap(([geometry, channels]) =>
    [...new Set(channels.map(({ owner }) => owner))].map((owner) => ({ owner, geometry, channels })),
  );
  const shapesByOwner = groupBy(shapes, ({ owner }) => owner);
  return takes.map((take) => {
    const { objects } = take;
    const scaled = objects.filter((object) => take.curvesOf(object, 'Lcl Scaling').length > 0);
    const moved = [...objects, ...scaled.flatMap((object) => compensating.get(object) ?? [])];
    const deformed = objects.flatMap((object) => shapesByOwner.get(object) ?? []);
    return bakeClip(document, take, {
      hierarchy,
      models: new Map(
        moved.filter((each) => models.has(each)).map((each) => [each, models.get(each) as Joint | Spatial]),
      ),
      morphed: new Map(deformed.map(({ geometry, channels }) => [geometry, channels])),
    });
  });
}

function bakeClip(document: FbxDocument, take: Take, { hierarchy, models, morphed }: Targets): AnimClip {
  const [start, stop] = take.range.length > 0 ? take.range : extentOf(take.allCurves);
  const timesOf = (curves: readonly (Curve | undefined)[], bytesEach: number): number[] =>
    sampleTimes(curves, start, stop, (count) =>
      document.allowance.spend(count * bytesEach, `The animation "${take.name}"`),
    );
  const tracks: AnimTrack[] = [];

  for (const [model, target] of models) {
    const parent = hierarchy.get(model) as FbxObject;
    const curves = ANIMATED.flatMap((property) => take.curvesOf(model, property));
    if (ignoresParentScale(model)) curves.push(...take.curvesOf(parent, 'Lcl Scaling'));
    if (curves.length === 0) continue;
    const times = timesOf(curves, 44);
    const keys = times.map((time) => {
      const pose: Pose = (object, property) =>
        AT_REST(object, property).map(
          (rest, axis) => take.curvesOf(object, property)[axis]?.at(time) ?? rest,
        ) as Triple;
      return localTransform(model, parent, pose);
    });
    tracks.push(
      new TransformTrack(target, {
        times: times.map((time) => time - start),
        translations: keys.flatMap(({ translation }) => [...translation]),
        rotations: keys.flatMap(({ rotation }) => [...rotation]),
        scales: keys.flatMap(({ scale }) => [...scale]),
      }),
    );
  }

  for (const [geometry, channels] of morphed) {
    const curves = channels.map(({ owner, property }) => take.curvesOf(owner, property)[0]);
    if (!curves.some(Boolean)) continue;
    const times = timesOf(curves, 4 * channels.length);
    const weightsAt = (time: number): number[] =>
      channels.map(({ percent, weightAt }, i) => weightAt(curves[i]?.at(time) ?? percent));
    tracks.push(
      new MorphTrack(geometry, { times: times.map((time) => time - start), weights: times.flatMap(weightsAt) }),
    );
  }
  return new AnimClip(take.name, tracks, { length: stop - start });
}

function extentOf(curves: readonly Curve[]): number[] {
  const ends = curves
    .flatMap(({ keys }) => (keys.length > 1 ? [keys[0].time, keys[keys.length - 1].time] : []))
    .sort((a, b) => a - b);
  return [ends[0] ?? 0, ends.at(-1) ?? 0];
}

/** The times of all keys in the range, and more between those that differ and are far apart. */
function sampleTimes(
  curves: readonly (Curve | undefined)[],
  start: number,
  stop: number,
  charge: (count: number) => void,
): number[] {
  const times = new Set([start, stop]);
  const add = (time: number): void => {
    if (time <= start || time >= stop || times.has(time)) return;
    charge(1);
    times.add(time);
  };
  for (const keys of curves.map((curve) => curve?.keys ?? [])) {
    for (let i = 0; i + 1 < keys.length; i++) {
      const [{ time, value, kind, slopes }, next] = [keys[i], keys[i + 1]];
      if (value === next.value && !(kind === 'cubic' && slopes.some(Boolean))) continue;
      add(time);
      add(next.time);
      if (kind === 'hold' || kind === 'next') add(kind === 'hold' ? next.time - JUMP : time + JUMP);
      else if (next.time - time > 1.5 * STEP) {
        const [first, last] = [Math.ceil(Math.max(time, start) / STEP), Math.min(next.time, stop) / STEP];
        const stride = Math.max(Math.ceil((last - first) / MAX_STEPS), 1);
        for (let step = 0; step < last - first; step += stride) add((first + step) * STEP);
      }
    }
  }
  return [...times].sort((a, b) => a - b);
}
