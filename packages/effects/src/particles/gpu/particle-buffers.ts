import type { Kernel } from '@engine/compute';
import { type Engine, ShaderStorageBufferObject } from '@engine/core';
import type { vec3 } from 'gl-matrix';
import type { GpuParticles } from '../gpu-particles.js';
import { Ring } from './ring.js';

/** The particles on the GPU, and the ring that says which slots they are in. */
export class ParticleBuffers {
  readonly positions: ShaderStorageBufferObject = new ShaderStorageBufferObject(16);
  readonly velocities: ShaderStorageBufferObject = new ShaderStorageBufferObject(16);
  /** What the positions are measured from. */
  readonly origin: vec3 = [0, 0, 0];
  /** For sorting: each used slot's distance, and the slots from back to front. */
  readonly keys: ShaderStorageBufferObject | undefined;
  readonly order: ShaderStorageBufferObject | undefined;
  ring: Ring = new Ring(1);

  constructor(sorted: boolean) {
    if (sorted) [this.keys, this.order] = [new ShaderStorageBufferObject(4), new ShaderStorageBufferObject(4)];
  }

  /** Changing the capacity drops the particles. */
  resize(capacity: number): void {
    if (capacity === this.ring.capacity) return;
    this.ring = new Ring(capacity);
    for (const buffer of [this.positions, this.velocities]) buffer.resize(16 * capacity);
    for (const buffer of [this.keys, this.order]) buffer?.resize(4 * capacity);
  }

  /** Sets what every particle kernel declares. */
  bind(kernel: Kernel): Kernel {
    const { capacity, first, count } = this.ring;
    kernel.set('Positions', this.positions).set('Velocities', this.velocities);
    return kernel.set('Slots', capacity).set('First', first).set('Used', count);
  }

  async read(engine: Engine): ReturnType<GpuParticles['readParticles']> {
    const { capacity, first, count } = this.ring;
    const [x, y, z] = this.origin;
    const bytes = await Promise.all([engine.readBuffer(this.positions), engine.readBuffer(this.velocities)]);
    const [positions, velocities] = bytes.map((each) => new Float32Array(each));
    return Array.from({ length: count }, (_, index) => {
      const at = 4 * ((first + index) % capacity);
      return {
        position: [positions[at] + x, positions[at + 1] + y, positions[at + 2] + z],
        velocity: [velocities[at], velocities[at + 1], velocities[at + 2]],
        age: positions[at + 3],
        life: velocities[at + 3],
      };
    }).filter(({ age, life }) => age < life);
  }

  dispose(): void {
    for (const buffer of [this.positions, this.velocities, this.keys, this.order]) buffer?.dispose();
  }
}
