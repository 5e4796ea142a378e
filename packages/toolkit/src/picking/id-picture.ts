import type { Camera, Geometry } from '@engine/core';
import { type ReadonlyVec2, vec3 } from 'gl-matrix';
import type { MarkGeometry } from '../marks/mark-geometry.js';
import { ID_WORDS } from './id-rewrite.js';

/** What is seen at a pixel. */
export interface GpuHit {
  readonly geometry: Geometry;
  /** Which instance, if its mesh has instances of its own. */
  readonly instanceIndex?: number;
  /** Which point of a `PointCloud` or a mesh of points, or which point starts the segment of a `Polyline`. */
  readonly pointIndex?: number;
  /** The place in the world that the pixel's middle shows. */
  readonly contactPoint: vec3;
  /** From the camera to that place. */
  readonly distance: number;
}

/** What is seen of one geometry in a rectangle. The lists are as in a `GpuHit`, in rising order, and may be empty. */
export interface GpuSelection {
  readonly geometry: Geometry;
  readonly instanceIndices: Uint32Array;
  readonly pointIndices: Uint32Array;
}

/** The left and bottom edges, the width and the height, in whole pixels. */
export type PixelWindow = readonly [number, number, number, number];

/** A rectangle is searched this many pixels at a time, so that frames are drawn in between. */
const SLICE = 2 ** 16;

/**
 * A set of whole numbers, stored as a byte for each up to the greatest. A `Set` of a million would take a tenth of a
 * second.
 */
class IndexSet {
  #has = new Uint8Array(0);
  #size = 0;

  add(index: number): void {
    if (index >= this.#has.length) {
      const larger = new Uint8Array(2 * index + 1);
      larger.set(this.#has);
      this.#has = larger;
    }
    this.#size += 1 - this.#has[index];
    this.#has[index] = 1;
  }

  list(): Uint32Array {
    const list = new Uint32Array(this.#size);
    for (let i = 0, at = -1; i < list.length; i++) list[i] = at = this.#has.indexOf(1, at + 1);
    return list;
  }
}

type Identity = Pick<GpuHit, 'geometry' | 'instanceIndex' | 'pointIndex'>;

/** Converts the instance and vertex numbers in a geometry's pixels to the indices that are reported to the user. */
type Reader = (instance: number, vertex: number) => Identity;

function readerFor(geometry: Geometry): Reader {
  const { mesh, getOriginalAt } = geometry;
  if (getOriginalAt) return (_, vertex) => getOriginalAt.call(geometry, vertex);
  if ('pointOfVertex' in geometry) {
    return (instance, vertex) => ({ geometry, pointIndex: (geometry as MarkGeometry).pointOfVertex(instance, vertex) });
  }
  const hasInstances =
    mesh.hasFixedInstanceCount || Boolean(mesh.indirect) || mesh.vertexBuffers.some(({ rate }) => rate === 'Instance');
  return (instance, vertex) => ({
    geometry,
    instanceIndex: hasInstances ? instance : undefined,
    pointIndex: mesh.mode === 'Points' ? vertex : undefined,
  });
}

/** A rectangle of a view, drawn as object ids and read back. */
export class IdPicture {
  readonly #words: Uint32Array;
  readonly #window: PixelWindow;
  readonly #camera: Camera;
  readonly #readers = new Map<Geometry, Reader>();
  readonly #geometries: readonly (Geometry | undefined)[];

  /** The top row comes first. The camera and the geometries are as they were when it was drawn. */
  constructor(bytes: Uint8Array, window: PixelWindow, camera: Camera, geometries: readonly (Geometry | undefined)[]) {
    this.#words = new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
    this.#window = window;
    this.#camera = camera;
    this.#geometries = geometries;
  }

  /** What is at the pixel that holds a place, or else at the nearest pixel within a radius of that. */
  nearest([x, y]: ReadonlyVec2, radius: number): GpuHit | undefined {
    const words = this.#words;
    const [left, bottom, width, height] = this.#window;
    let best: { gap: number; at: number; pixel: ReadonlyVec2 } | undefined;
    for (let at = 0; at < words.length; at += ID_WORDS) {
      if (!this.#geometries[words[at] - 1]) continue;
      const column = left + ((at / ID_WORDS) % width);
      const row = bottom + height - 1 - Math.floor(at / ID_WORDS / width);
      const gap = Math.hypot(column - Math.floor(x), row - Math.floor(y));
      if (gap <= radius && gap < (best?.gap ?? Infinity)) best = { gap, at, pixel: [column + 0.5, row + 0.5] };
    }
    if (!best) return undefined;
    const contactPoint = this.#placeAt(best.pixel, new Float32Array(words.buffer, words.byteOffset)[best.at + 3]);
    const distance = vec3.distance(contactPoint, this.#camera.location);
    return { ...(this.#identify(best.at) as Identity), contactPoint, distance };
  }

  /** All that it shows. */
  async all(): Promise<GpuSelection[]> {
    const words = this.#words;
    const found = new Map<Geometry, { instances: IndexSet; points: IndexSet }>();
    const repeats = (at: number): boolean => at >= ID_WORDS && words[at] === words[at - ID_WORDS];
    for (let at = 0; at < words.length; at += ID_WORDS) {
      if (at > 0 && at % (SLICE * ID_WORDS) === 0) await new Promise((resolve) => setTimeout(resolve));
      const seen = repeats(at) && repeats(at + 1) && repeats(at + 2) ? undefined : this.#identify(at);
      if (!seen) continue;
      let sets = found.get(seen.geometry);
      if (!sets) {
        sets = { instances: new IndexSet(), points: new IndexSet() };
        found.set(seen.geometry, sets);
      }
      if (seen.instanceIndex !== undefined) sets.instances.add(seen.instanceIndex);
      if (seen.pointIndex !== undefined) sets.points.add(seen.pointIndex);
    }
    return Array.from(found, ([geometry, { instances, points }]) => ({
      geometry,
      instanceIndices: instances.list(),
      pointIndices: points.list(),
    }));
  }

  #identify(at: number): Identity | undefined {
    const words = this.#words;
    const drawn = words[at] > 0 && this.#geometries[words[at] - 1];
    if (!drawn) return undefined;
    if (!this.#readers.has(drawn)) this.#readers.set(drawn, readerFor(drawn));
    return this.#readers.get(drawn)?.(words[at + 1], words[at + 2]);
  }

  /**
   * With a perspective camera, the pixel holds the distance along the view axis, which is far more precise than depth.
   */
  #placeAt(pixel: ReadonlyVec2, away: number): vec3 {
    const camera = this.#camera;
    if (camera.projectionMatrix[15] !== 0) return camera.getWorldCoordinates(pixel, away);
    const m = camera.projectionMatrix;
    const x = (2 * pixel[0]) / camera.width - 1 + m[8];
    const y = (2 * pixel[1]) / camera.height - 1 + m[9];
    const seen: vec3 = [(away * x) / m[0], (away * y) / m[5], -away];
    return vec3.transformMat4(seen, seen, camera.worldMatrix);
  }
}
