export {
  EmitterBoxShape,
  EmitterMeshFaceShape,
  EmitterMeshVertexShape,
  EmitterPointShape,
  type EmitterShape,
  EmitterSphereShape,
} from './emitter-shapes.js';
export type { GpuParticleOptions, GpuParticles, ParticleCollision, ParticleForce } from './gpu-particles.js';
export {
  DefaultParticleInfluencer,
  type DefaultParticleInfluencerOptions,
  type ParticleInfluencer,
  RadialParticleInfluencer,
  type RadialParticleInfluencerOptions,
} from './influencers.js';
export { type EmitterProgress, ParticleEmitter, type ParticleEmitterOptions } from './particle-emitter.js';
export type { Particle } from './particle-store.js';
