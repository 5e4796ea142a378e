import { MappableBuffer } from '../../data/buffer/mappable-buffer.js';
import { BufferUsage } from '../../data/buffer/usage.js';
import type { Stepping } from './mesh-stream.js';

/** The vertex and the instance of each point. Points are drawn as instances, so the built-in IDs tell neither. */
export class PointIds {
  readonly buffer = new MappableBuffer(0, { usage: BufferUsage.Vertex });
  readonly stride = 8;

  sizeFor({ points = 0, instances }: Stepping): number {
    return points * instances * this.stride;
  }

  /** Stages only what differs, for this runs after any change to the mesh. */
  update(stepping: Stepping): void {
    const { points = 0, instances, pointOrder } = stepping;
    if (this.sizeFor(stepping) > this.buffer.size) this.buffer.resize(this.sizeFor(stepping));
    const { ints } = this.buffer.memory;
    for (let instance = 0, at = 0; instance < instances; instance++) {
      for (let point = 0; point < points; point++, at += 2) {
        const vertex = pointOrder ? pointOrder[point] : point;
        if (ints[at] === vertex && ints[at + 1] === instance) continue;
        ints[at] = vertex;
        ints[at + 1] = instance;
        this.buffer.stage(at * 4, this.stride);
      }
    }
  }
}
