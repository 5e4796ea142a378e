import type { MappableBuffer, ViewPort } from '@engine/core';
import type { ReadonlyVec3 } from 'gl-matrix';
import type { Particle } from './particle-store.js';

/** Pushes particles as they fly. Like `gravity`, it is in the world's space or the emitter's, as `inWorldSpace` says. */
export type ParticleForce =
  /** Accelerates towards a point, or with a negative strength away. It fades to nothing at `radius`, if there is one. */
  | { readonly type: 'attractor'; readonly position: ReadonlyVec3; readonly strength: number; readonly radius?: number }
  /** Accelerates counter-clockwise around a line, which is along y by default. It fades as an attractor does. */
  | {
      readonly type: 'vortex';
      readonly position: ReadonlyVec3;
      readonly strength: number;
      readonly axis?: ReadonlyVec3;
      readonly radius?: number;
    }
  /** Accelerates along drifting swirls that are about `size` across, which is 1 by default. */
  | { readonly type: 'turbulence'; readonly strength: number; readonly size?: number }
  /** Brings the velocity to the wind's, or to rest. The difference shrinks to 37% in 1 / `strength` seconds. */
  | { readonly type: 'drag'; readonly strength: number; readonly wind?: ReadonlyVec3 };

/** How particles meet the surfaces in a viewport's depth. They pass through what that does not show. */
export interface ParticleCollision {
  /** The share of its speed into a surface with which a particle leaves it. 0.5 by default. */
  readonly bounce?: number;
  /** The share of its speed along the surface that it loses at each touch. 0.1 by default. */
  readonly friction?: number;
  /** The depth behind a surface that counts as solid. 0.5 by default. */
  readonly thickness?: number;
  /** Whether a particle dies when it touches, as rain does. */
  readonly kill?: boolean;
  /** The engine's main viewport by default. */
  readonly viewPort?: ViewPort;
}

/** What `ParticleEmitter.useGpu` takes. */
export interface GpuParticleOptions {
  /** Up to 8. */
  readonly forces?: readonly ParticleForce[];
  readonly collision?: ParticleCollision | null;
  /** Draws particles from back to front for each camera, as `Alpha` blending needs. */
  readonly sorted?: boolean;
}

/** The part of a `ParticleEmitter` that runs on the GPU. */
export interface GpuParticles {
  /** To change them, assign a new list. */
  forces: readonly ParticleForce[];
  /** To change it, assign a new one, or null. */
  collision: ParticleCollision | null;
  readonly sorted: boolean;
  /** A `vec4` for each of the emitter's `numParticles`, for kernels of your own: the position from `origin`, and the age in seconds. */
  readonly positions: MappableBuffer;
  /**
   * The point that `positions` are measured from. It is zero until an emitter in world space is a kilometre away, and
   * then follows the emitter in jumps.
   */
  readonly origin: ReadonlyVec3;
  /**
   * A `vec4` for each particle: the velocity, and the lifetime in seconds. A particle is dead once its age reaches
   * that.
   */
  readonly velocities: MappableBuffer;
  /** Reads back copies of the particles that are alive at the call. Frames continue meanwhile. */
  readParticles(): Promise<Pick<Particle, 'position' | 'velocity' | 'age' | 'life'>[]>;
}
