import { type AnimClip, AnimComposer, type AnimTrack, type Joint, MorphTrack, TransformTrack } from '@engine/animation';
import type { Spatial } from '@engine/core';
import { Memo } from '../../memo.js';
import type { GltfFile, Json } from '../gltf-file.js';
import { fitKeys, type Keys, unitRotations } from './keys.js';

type Target = Joint | Spatial;

interface Channel {
  readonly node: Json;
  readonly path: string;
  readonly keys: Keys;
}

const INTERPOLATIONS = { Step: 'STEP', Linear: 'LINEAR', Cubic: 'CUBICSPLINE' };
const PARTS = [
  ['translation', 'translations', 3],
  ['rotation', 'rotations', 4],
  ['scale', 'scales', 3],
] as const;

/** Writes each clip of each composer as an animation. */
export class ClipWriter {
  readonly #file: GltfFile;
  /** With what each of a clip's tracks moves. */
  readonly #clips: [clip: AnimClip, targets: (Target | undefined)[]][] = [];
  readonly #moved = new Set<Target | undefined>();
  readonly #nodes = new Map<Target | undefined, Set<Json>>();
  readonly #morphed = new Map<Target | undefined, { node: Json; weights: readonly number[] }>();
  readonly #accessors = new Memo<number>();

  constructor(file: GltfFile, spatials: readonly Spatial[]) {
    this.#file = file;
    for (const spatial of spatials) {
      for (const composer of spatial.controls.filter((control) => control instanceof AnimComposer)) {
        this.#clips.push(...composer.getTargets(composer.animClips));
        for (const name of composer.actionNames.filter((action) => !composer.hasAnimClip(action))) {
          file.losses.about({ name }, 'Action')('it is no clip, and is left out.');
        }
      }
    }
    for (const [{ tracks }, targets] of this.#clips) {
      for (const [i, track] of tracks.entries()) if (track instanceof TransformTrack) this.#moved.add(targets[i]);
    }
  }

  /** Whether some clip has keys for its transform. */
  moves(target: Target): boolean {
    return this.#moved.has(target);
  }

  /** A joint may have several nodes. */
  addTarget(target: Target, node: Json): void {
    if (this.moves(target)) this.#nodes.set(target, (this.#nodes.get(target) ?? new Set<Json>()).add(node));
  }

  addMorphTarget(geometry: Spatial, node: Json, weights: readonly number[]): void {
    this.#morphed.set(geometry, { node, weights });
  }

  write(): void {
    for (const [clip, targets] of this.#clips) {
      const warn = this.#file.losses.about(clip, 'Clip');
      // Of two tracks for one thing, the later wins.
      const channels = new Map<string, Channel>();
      for (const [i, track] of clip.tracks.entries()) {
        const own = this.#channelsOf(track, targets[i]);
        if (own.length === 0) warn('tracks that move nothing in the file are left out.');
        for (const channel of own) channels.set(`${this.#file.idOf(channel.node)} ${channel.path}`, channel);
      }
      if (channels.size > 0) this.#writeClip(clip, [...channels.values()]);
      else warn('it moves nothing, and is left out.');
    }
  }

  #channelsOf(track: AnimTrack, target: Target | undefined): Channel[] {
    const { times, interpolation } = track;
    if (track instanceof MorphTrack) {
      const morphed = this.#morphed.get(target);
      if (!morphed) return [];
      const values = weightsFor(track, morphed.weights);
      const keys = { times, interpolation, values, size: morphed.weights.length, isRotation: false };
      return [{ node: morphed.node, path: 'weights', keys }];
    }
    if (!(track instanceof TransformTrack)) return [];
    return PARTS.flatMap(([path, part, size]) => {
      const values = track[part];
      if (!values) return [];
      const keys = { times, interpolation, values, size, isRotation: path === 'rotation' };
      return [...(this.#nodes.get(target) ?? [])].map((node) => ({ node, path, keys }));
    });
  }

  #writeClip({ name, length }: AnimClip, channels: readonly Channel[]): void {
    const file = this.#file;
    const endsEarly = channels.every(({ keys }) => keys.times[keys.times.length - 1] < Math.fround(length));
    const samplers = channels.map(({ path, keys: given }, i) => {
      const keys = fitKeys(given, length, endsEarly && i === 0);
      const { times, values, size, isRotation } = keys;
      return {
        input: this.#accessors.get(`times ${file.idOf(times)}`, () => file.addAccessor(times, 1, { bounded: true })),
        output: this.#accessors.get(`${path} ${keys.interpolation} ${file.idOf(values)}`, () =>
          file.addAccessor(isRotation ? unitRotations(keys) : values, path === 'weights' ? 1 : size),
        ),
        interpolation: INTERPOLATIONS[keys.interpolation],
      };
    });
    file.indexOf('animations', {
      name: name || undefined,
      samplers,
      channels: channels.map(({ node, path }, sampler) => ({
        sampler,
        target: { node: file.indexOf('nodes', node), path },
      })),
    });
  }
}

/** A track may have been made for more targets than the geometry has, or for fewer. The rest keep their weights. */
function weightsFor({ weights, targetCount, interpolation }: MorphTrack, present: readonly number[]): Float32Array {
  const size = present.length;
  if (targetCount === size || targetCount === 0) return weights;
  return Float32Array.from({ length: (weights.length / targetCount) * size }, (_, at) => {
    const [value, target] = [Math.floor(at / size), at % size];
    const isSlope = interpolation === 'Cubic' && value % 3 !== 1;
    return target < targetCount ? weights[value * targetCount + target] : isSlope ? 0 : present[target];
  });
}
