import { MappableBuffer } from '../../data/buffer/mappable-buffer.js';
import { BufferUsage } from '../../data/buffer/usage.js';
import { type IndexBuffer, largestValueOf } from '../../data/mesh/index-buffer.js';
import type { Mesh } from '../../data/mesh/mesh.js';
import {
  hasTriangles,
  listLoopSegments,
  listTriangles,
  type MeshMode,
  vertexOrder,
} from '../../data/mesh/primitives.js';
import type { IndexFormat, Topology } from '../../driver/descriptors.js';

const topologies: Record<MeshMode, Topology> = {
  Points: 'triangle-strip',
  Lines: 'line-list',
  LineStrip: 'line-strip',
  LineLoop: 'line-list',
  Triangles: 'triangle-list',
  TriangleStrip: 'triangle-strip',
  TriangleFan: 'triangle-list',
};

/** Lists a mesh's lines or triangles with their vertices in another order. */
export type Reorder = (mode: MeshMode, order: Uint32Array) => Uint32Array;

/** One level of a mesh's primitives, in a form that both graphics APIs draw alike. */
export class DrawIndices {
  topology: Topology = 'triangle-list';
  buffer: MappableBuffer | undefined;
  format: IndexFormat = 'uint16';
  /** Indices, or vertices if there are none. For points, the number of points. */
  count = 0;
  /** Of one instance. */
  triangles = 0;
  /** The vertex of each point, if the mesh is indexed points. */
  pointOrder: Uint32Array | undefined;
  #converted: MappableBuffer | undefined;
  #layoutVersion = -1;
  #indicesVersion = -1;
  #vertexCount = -1;

  update(mesh: Mesh, level: number, reorder?: Reorder): void {
    const indices = mesh.getLodLevel(level);
    const { mode, vertexCount, layoutVersion } = mesh;
    const version = indices?.buffer.memory.version ?? 0;
    if (layoutVersion === this.#layoutVersion && version === this.#indicesVersion && vertexCount === this.#vertexCount)
      return;
    this.#layoutVersion = layoutVersion;
    this.#indicesVersion = version;
    this.#vertexCount = vertexCount;

    const order = (): Uint32Array => vertexOrder(mode, indices, vertexCount);
    this.topology = topologies[mode];
    this.count = indices?.count ?? vertexCount;
    this.buffer = undefined;
    this.pointOrder = undefined;
    if (mode === 'Points') this.pointOrder = indices && order();
    else if (reorder) {
      this.topology = hasTriangles(mode) ? 'triangle-list' : 'line-list';
      this.#convert(reorder(mode, order()));
    } else if (mode === 'TriangleFan') this.#convert(listTriangles(mode, order()));
    else if (mode === 'LineLoop') this.#convert(listLoopSegments(order()));
    else if (indices && !isPortable(indices, vertexCount)) this.#convert(order());
    else if (indices) {
      this.buffer = indices.buffer;
      this.format = indices.bytesPerIndex === 2 ? 'uint16' : 'uint32';
    }
    if (mode === 'TriangleStrip') this.triangles = listTriangles(mode, order()).length / 3;
    else this.triangles = this.topology === 'triangle-list' ? Math.floor(this.count / 3) : 0;
  }

  /**
   * Stages only what differs, so that a partial update stays partial. A restart index truncated to 16 bits is still a
   * restart.
   */
  #convert(values: Uint32Array): void {
    const wide = this.#vertexCount > 0xffff;
    const width = wide ? 4 : 2;
    this.#converted ??= new MappableBuffer(0, { usage: BufferUsage.Index });
    this.#converted.resize(values.length * width);
    const stored = new (wide ? Uint32Array : Uint16Array)(this.#converted.bytes.buffer);
    for (let i = 0; i < values.length; i++) {
      const before = stored[i];
      stored[i] = values[i];
      if (stored[i] !== before) this.#converted.stage(i * width, width);
    }
    this.buffer = this.#converted;
    this.format = wide ? 'uint32' : 'uint16';
    this.count = values.length;
  }
}

/** WebGPU has no 8-bit indices, and WebGL2 takes index 65535 as a restart even where it names a vertex. */
function isPortable(indices: IndexBuffer, vertexCount: number): boolean {
  return indices.bytesPerIndex > 1 && vertexCount <= largestValueOf(indices);
}
