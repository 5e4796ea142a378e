import {
  type AnimClip,
  AnimComposer,
  type ClipTrack,
  type Joint,
  MorphTrack,
  PropertyTrack,
  TransformTrack,
} from '@engine/animation';
import type { Spatial } from '@engine/core';
import { Memo } from '../../memo.js';
import { groupBy } from '../../shared/group-by.js';
import type { AccessorData, GltfFile, Json } from '../gltf-file.js';
import type { Warn } from '../losses.js';
import { fitKeys, type Keys, mapKeys, unitRotations } from './keys.js';
import type { Pointer, PointerSource } from './pointers.js';

type Target = Joint | Spatial;

interface Channel {
  /** A node's index and one of its paths, or the path `pointer` and a pointer. */
  readonly target: { readonly node?: number; readonly path: string; readonly pointer?: string };
  readonly keys: Keys;
  readonly isFlag?: boolean;
}

const INTERPOLATIONS = { Step: 'STEP', Linear: 'LINEAR', Cubic: 'CUBICSPLINE' };
const PARTS = [
  ['translation', 'translations', 3],
  ['rotation', 'rotations', 4],
  ['scale', 'scales', 3],
] as const;

/** Writes each clip of each composer as an animation. */
export class ClipWriter {
  /** With the spatial that each animates. */
  readonly propertyTracks: [Spatial, PropertyTrack][] = [];
  readonly #pointers = new Map<Target | undefined, PointerSource[]>();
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
    for (const [{ allTracks: tracks }, targets] of this.#clips) {
      for (const [i, track] of tracks.entries()) {
        if (track instanceof TransformTrack) this.#moved.add(targets[i]);
        if (!(track instanceof PropertyTrack) || !targets[i]) continue;
        this.propertyTracks.push([targets[i] as Spatial, track]);
        this.#pointers.set(targets[i], []);
      }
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

  addPointers(spatial: Spatial, source: PointerSource): void {
    this.#pointers.get(spatial)?.push(source);
  }

  write(): void {
    for (const [clip, targets] of this.#clips) {
      const warn = this.#file.losses.about(clip, 'Clip');
      const morphs = groupBy(
        targets.filter((_, i) => clip.allTracks[i] instanceof MorphTrack),
        (target) => target,
      );
      // Of two tracks for one thing, the later wins.
      const channels = new Map<string, Channel>();
      for (const [i, track] of clip.allTracks.entries()) {
        const target = targets[i];
        const own =
          track instanceof MorphTrack
            ? this.#morphChannels(track, target, morphs.get(target)?.length === 1)
            : track instanceof PropertyTrack
              ? this.#propertyChannels(track, target, warn)
              : this.#transformChannels(track, target);
        const what = track instanceof PropertyTrack ? `for ${track.property}` : 'that move nothing in the file';
        if (own.length === 0) warn(`tracks ${what} are left out.`);
        for (const channel of own) channels.set(JSON.stringify(channel.target), channel);
      }
      if (channels.size > 0) this.#writeClip(clip, [...channels.values()]);
      else warn('it moves nothing, and is left out.');
    }
  }

  #transformChannels(track: TransformTrack, target: Target | undefined): Channel[] {
    return PARTS.flatMap(([path, part, size]) => {
      const values = track[part];
      if (!values) return [];
      const keys = keysOf(track, values, size, path === 'rotation');
      return [...(this.#nodes.get(target) ?? [])].map((node) => ({
        target: { node: this.#file.indexOf('nodes', node), path },
        keys,
      }));
    });
  }

  /** A glTF channel animates all of a node's weights, so a track of only some needs a pointer for each weight. */
  #morphChannels(track: MorphTrack, target: Target | undefined, isAlone: boolean): Channel[] {
    const morphed = this.#morphed.get(target);
    const { firstTarget, targetCount } = track;
    if (!morphed || targetCount === 0) return [];
    const node = this.#file.indexOf('nodes', morphed.node);
    const keys = keysOf(track, track.weights, targetCount);
    const parts = morphed.weights.map((weight, i) => {
      const from = i - firstTarget;
      return from >= 0 && from < targetCount ? { from, scale: 1, offset: 0 } : { from: 0, scale: 0, offset: weight };
    });
    if (isAlone) return [{ target: { node, path: 'weights' }, keys: mapKeys(keys, parts) }];
    morphed.node.weights = morphed.weights;
    return parts.flatMap((part, i) =>
      part.scale
        ? { target: { path: 'pointer', pointer: `/nodes/${node}/weights/${i}` }, keys: mapKeys(keys, [part]) }
        : [],
    );
  }

  #propertyChannels(track: PropertyTrack, target: Target | undefined, warn: Warn): Channel[] {
    const pointers = (this.#pointers.get(target) ?? []).flatMap((source) => source(track) ?? []);
    const given = keysOf(track, track.values, track.size);
    return pointers.map(({ pointer, size, scales, offsets, isFlag }: Pointer) => {
      if (isFlag && track.interpolation !== 'Step') warn('visibility changes at its keys, and not between them.');
      const parts = Array.from({ length: size }, (_, i) => {
        const isGiven = i < track.size;
        return { from: isGiven ? i : 0, scale: isGiven ? (scales?.[i] ?? 1) : 0, offset: offsets?.[i] ?? 0 };
      });
      return { target: { path: 'pointer', pointer }, keys: isFlag ? toSteps(given) : mapKeys(given, parts), isFlag };
    });
  }

  #writeClip({ name, length }: AnimClip, channels: readonly Channel[]): void {
    const file = this.#file;
    const endsEarly = channels.every(({ keys }) => keys.times[keys.times.length - 1] < Math.fround(length));
    const samplers = channels.map(({ target: { path }, keys: given, isFlag }, i) => {
      const keys = fitKeys(given, length, endsEarly && i === 0);
      const { times, values, size, isRotation } = keys;
      const stored = (): AccessorData =>
        isFlag ? Uint8Array.from(values, (value) => Number(value >= 0.5)) : isRotation ? unitRotations(keys) : values;
      return {
        input: this.#accessors.get(`times ${file.idOf(times)}`, () => file.addAccessor(times, 1, { bounded: true })),
        output: this.#accessors.get(`${path} ${isFlag} ${size} ${keys.interpolation} ${file.idOf(values)}`, () =>
          file.addAccessor(stored(), path === 'weights' ? 1 : size),
        ),
        interpolation: INTERPOLATIONS[keys.interpolation],
      };
    });
    const described = channels.map(({ target: { pointer, ...target } }, sampler) => {
      if (pointer) file.set(target, ['extensions', 'KHR_animation_pointer', 'pointer'], pointer);
      return { sampler, target };
    });
    file.indexOf('animations', { name: name || undefined, samplers, channels: described });
  }
}

function keysOf({ times, interpolation }: ClipTrack, values: Float32Array, size: number, isRotation = false): Keys {
  return { times, interpolation, values, size, isRotation };
}

/** For keys of one number. */
function toSteps(keys: Keys): Keys {
  const values = keys.interpolation === 'Cubic' ? keys.values.filter((_, at) => at % 3 === 1) : keys.values;
  return { ...keys, values, interpolation: 'Step' };
}
