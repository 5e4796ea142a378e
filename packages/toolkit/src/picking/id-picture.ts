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

/** Whole numbers, as a byte for each up to the greatest. A `Set` of a million would take a tenth of a second. */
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

/** Turns the instance and the vertex in a geometry's pixels into what its user knows. */
interface Reader {
  readonly geometry: Geometry;
  readonly hasInstances: boolean;
  readonly pointOf: ((instance: number, vertex: number) => number) | undefined;
}

function readerFor(geometry: Geometry): Reader {
  const { mesh } = geometry;
  if ('pointOfVertex' in geometry) {
    const marks = geometry as MarkGeometry;
    return { geometry, hasInstances: false, pointOf: (instance, vertex) => marks.pointOfVertex(instance, vertex) };
  }
  const hasInstances =
    mesh.hasFixedInstanceCount || Boolean(mesh.indirect) || mesh.vertexBuffers.some(({ rate }) => rate === 'Instance');
  return { geometry, hasInstances, pointOf: mesh.mode === 'Points' ? (_, vertex) => vertex : undefined };
}

/** A window of a view, drawn as numbers and read back. */
export class IdPicture {
  readonly #words: Uint32Array;
  readonly #window: PixelWindow;
  readonly #camera: Camera;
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
    const [, instance, vertex] = words.subarray(best.at);
    const { geometry, hasInstances, pointOf } = readerFor(this.#geometryAt(best.at) as Geometry);
    const contactPoint = this.#placeAt(best.pixel, new Float32Array(words.buffer, words.byteOffset)[best.at + 3]);
    return {
      geometry,
      ...(hasInstances && { instanceIndex: instance }),
      ...(pointOf && { pointIndex: pointOf(instance, vertex) }),
      contactPoint,
      distance: vec3.distance(contactPoint, this.#camera.location),
    };
  }

  /** All that it shows. */
  async all(): Promise<GpuSelection[]> {
    const words = this.#words;
    const found = new Map<Geometry, Reader & { instances: IndexSet; points: IndexSet }>();
    for (let at = 0; at < words.length; at += ID_WORDS) {
      if (at > 0 && at % (SLICE * ID_WORDS) === 0) await new Promise((resolve) => setTimeout(resolve));
      const instance = words[at + 1];
      const vertex = words[at + 2];
      const before = at - ID_WORDS;
      if (
        words[at] === 0 ||
        (words[at] === words[before] && instance === words[before + 1] && vertex === words[before + 2])
      )
        continue;
      const geometry = this.#geometryAt(at);
      if (!geometry) continue;
      let entry = found.get(geometry);
      if (!entry) {
        entry = { ...readerFor(geometry), instances: new IndexSet(), points: new IndexSet() };
        found.set(geometry, entry);
      }
      if (entry.hasInstances) entry.instances.add(instance);
      if (entry.pointOf) entry.points.add(entry.pointOf(instance, vertex));
    }
    return Array.from(found.values(), ({ geometry, instances, points }) => ({
      geometry,
      instanceIndices: instances.list(),
      pointIndices: points.list(),
    }));
  }

  #geometryAt(at: number): Geometry | undefined {
    const drawn = this.#geometries[this.#words[at] - 1];
    return drawn?.getOriginalAt?.(this.#words[at + 2]) ?? drawn;
  }

  /** A perspective gives the distance along its axis, which floats hold far better than they do its depth. */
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
