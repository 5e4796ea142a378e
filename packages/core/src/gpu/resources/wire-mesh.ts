import { Change, Watcher } from '../../base/changes.js';
import { type Mesh, validateMesh } from '../../data/mesh/mesh.js';
import { hasTriangles, listTriangles, MeshMode, vertexOrder } from '../../data/mesh/primitives.js';
import { listSegments } from '../../data/mesh/segments.js';
import { InputRate, VertexBuffer } from '../../data/mesh/vertex-buffer.js';

/*
 * The graphics APIs draw their own lines differently, so a wireframe is made of triangles. Any material's vertex shader
 * must be able to place them, and it knows nothing of an edge's other end. So an edge is the trace of a pen: each vertex
 * is there once for each corner of a diamond one pixel across, and each side of the diamond sweeps a quad along the
 * edge. Whichever way the edge runs, the quads that face the camera cover its trace exactly once.
 */
const PEN = [127, 0, 0, 0, 0, 127, 0, 0, -127, 0, 0, 0, 0, -127, 0, 0];
const CORNERS = 4;
const INDICES_PER_EDGE = 6 * CORNERS;
/** A mesh whose indices or vertices would then take more bytes than this is left to the API's own lines. */
const MAX_BYTES = 2 ** 26;

interface Copy {
  readonly source: VertexBuffer;
  readonly copy: VertexBuffer;
  version: number;
}

const ranges: number[] = [];
/** Batches hold the wire meshes, so their memory goes when the last stops drawing a wireframe. */
const known = new WeakMap<Mesh, WeakRef<WireMesh>[]>();

/** What is drawn in place of one level of a mesh when its material asks for a wireframe. */
export class WireMesh {
  /** Set by `sync`. */
  mesh!: Mesh;
  readonly #source: Mesh;
  readonly #level: number;
  readonly #watcher = new Watcher(Change.Disposed, () => this.mesh?.dispose());
  #copies: readonly Copy[] = [];
  #version = -1;
  #shape = '';

  private constructor(source: Mesh, level: number) {
    this.#source = source;
    this.#level = level;
    this.#watcher.follow([source]);
  }

  static of(source: Mesh, level: number): WireMesh {
    const levels = known.get(source) ?? [];
    const wire = levels[level]?.deref() ?? new WireMesh(source, level);
    levels[level] = new WeakRef(wire);
    known.set(source, levels);
    return wire;
  }

  /** Follows the source's edits. Throws if that cannot be drawn. */
  sync(): void {
    const source = this.#source;
    if (source.version === this.#version) return;
    validateMesh(source, this.#level);
    const indices = source.getLodLevel(this.#level);
    // What a kernel writes is only on the device, where it cannot be copied.
    const onDevice = source.indirect !== undefined || source.vertexBuffers.some(({ buffer }) => buffer.memory.onWrite);
    const shape = `${source.layoutVersion} ${source.vertexCount} ${indices?.buffer.memory.version} ${onDevice}`;
    if (shape !== this.#shape) {
      const { mode } = source;
      const order = vertexOrder(mode, indices, source.vertexCount);
      this.#build(hasTriangles(mode) ? listEdges(listTriangles(mode, order)) : listSegments(mode, order), onDevice);
    }
    for (const copy of this.#copies) follow(copy);
    this.mesh.instanceCount = source.hasFixedInstanceCount ? source.instanceCount : undefined;
    this.#shape = shape;
    this.#version = source.version;
  }

  #build(edges: Uint32Array, onDevice: boolean): void {
    const { vertexBuffers, vertexCount } = this.#source;
    const perVertex = vertexBuffers.filter(({ rate }) => rate === InputRate.Vertex);
    const largest = Math.max(
      2 * INDICES_PER_EDGE * edges.length,
      ...perVertex.map(({ buffer }) => CORNERS * buffer.size),
    );
    const usesPen = !onDevice && largest <= MAX_BYTES;
    const copies = (usesPen ? perVertex : []).map((source): Copy => {
      const options = { stride: 4 * Math.ceil(source.layout.size / 4), updateHint: source.buffer.updateHint };
      return { source, copy: new VertexBuffer(source.rate, source.layout, CORNERS * vertexCount, options), version: 0 };
    });
    // A plain clone would stop the source from refilling its buffers in place.
    const mesh = this.#source.deepClone().setLodLevels([]);
    const originals = new Map(mesh.vertexBuffers.map((buffer, i) => [buffer, vertexBuffers[i]]));
    mesh.replaceVertexBuffers((buffer) => {
      const original = originals.get(buffer) as VertexBuffer;
      return copies.find(({ source }) => source === original)?.copy ?? original;
    });
    mesh.mode = usesPen ? MeshMode.Triangles : MeshMode.Lines;
    if (usesPen) {
      const pen = new Int8Array(PEN.length * vertexCount).map((_, i) => PEN[i % PEN.length]);
      mesh.setBuffer('EnginePen', 4, pen, { normalized: true });
    }
    this.mesh?.dispose();
    this.mesh = mesh.setIndices(usesPen ? sweep(edges, vertexCount) : edges);
    this.#copies = copies;
  }
}

/** Copies what changed in a buffer to each corner of the pen. */
function follow(entry: Copy): void {
  const { source, copy } = entry;
  const { memory } = source.buffer;
  const { offset, stride, elementCount } = source;
  const { size } = source.layout;
  const [from, to] = [memory.bytes, copy.buffer.bytes];
  const length = memory.changesSince(entry.version, ranges);
  entry.version = memory.version;
  for (let i = 0; i < length; i += 2) {
    const first = Math.max(0, Math.floor((ranges[i] - offset) / stride));
    const end = Math.min(elementCount, Math.ceil((ranges[i + 1] - offset) / stride));
    for (let element = CORNERS * first; element < CORNERS * end; element++) {
      const at = offset + Math.floor(element / CORNERS) * stride;
      for (let byte = 0; byte < size; byte++) to[element * copy.stride + byte] = from[at + byte];
    }
    copy.buffer.stage(CORNERS * first * copy.stride, CORNERS * (end - first) * copy.stride);
  }
}

/** Every triangle starts at its edge's first vertex, which so gives `flat` values as it would for a line. */
function sweep(edges: Uint32Array, vertexCount: number): Uint16Array | Uint32Array {
  const list = new (CORNERS * vertexCount < 0xffff ? Uint16Array : Uint32Array)((INDICES_PER_EDGE * edges.length) / 2);
  for (let edge = 0, at = 0; edge < edges.length; edge += 2) {
    const from = CORNERS * edges[edge];
    const to = CORNERS * edges[edge + 1];
    for (let corner = 0; corner < CORNERS; corner++, at += 6) {
      const next = (corner + 1) % CORNERS;
      list[at] = list[at + 3] = from + corner;
      list[at + 1] = to + corner;
      list[at + 2] = list[at + 4] = to + next;
      list[at + 5] = from + next;
    }
  }
  return list;
}

/** Two vertices for each edge of the triangles. A shared edge comes once, so blending shows no double lines. */
function listEdges(triangles: Uint32Array): Uint32Array {
  const list: number[] = [];
  const neighbours: Set<number>[] = [];
  for (let i = 0; i < triangles.length; i++) {
    const from = triangles[i];
    const to = triangles[i % 3 === 2 ? i - 2 : i + 1];
    const low = Math.min(from, to);
    const high = Math.max(from, to);
    neighbours[low] ??= new Set();
    if (low === high || neighbours[low].has(high)) continue;
    neighbours[low].add(high);
    list.push(from, to);
  }
  return new Uint32Array(list);
}
