import { Material, Mesh, Quad } from '@engine/core';
import {
  DefaultParticleInfluencer,
  EmitterBoxShape,
  EmitterMeshFaceShape,
  EmitterMeshVertexShape,
  EmitterPointShape,
  EmitterSphereShape,
  type Particle,
  ParticleEmitter,
  RadialParticleInfluencer,
} from '@engine/effects';
import { spendOnParticles } from '../../j3o/costs.js';
import type { Input } from '../../j3o/input.js';
import { type Codec, type Codecs, propertiesCodec, readProperties, writeProperties } from '../codec.js';
import { fillSpatial, writeSpatial } from './scene.js';

const SETTINGS = [
  'numParticles',
  'seed',
  'enabled',
  'ignoreTransform',
  'inWorldSpace',
  'randomAngle',
  'facingVelocity',
  'selectRandomImage',
  'particlesPerSec',
  'lowLife',
  'highLife',
  'gravity',
  'startColor',
  'endColor',
  'startSize',
  'endSize',
  'rotateSpeed',
  'faceNormal',
  'imagesX',
  'imagesY',
] as const;
const PARTS = ['shape', 'particleInfluencer'] as const;
const INFLUENCE = ['initialVelocity', 'velocityVariation'] as const;
const PARTICLE_SIZE = 11;

const flatten = ({ position, velocity, age, life, angle, spin, image }: Particle): number[] => [
  ...position,
  ...velocity,
  age,
  life,
  angle,
  spin,
  image,
];

/** Earlier versions hold floats. */
function readParticles(input: Input): Particle[] {
  const floats = input.require<Float32Array | Float64Array>(
    'particles',
    input.read('particles') instanceof Float64Array ? Float64Array : Float32Array,
  );
  return Array.from({ length: floats.length / PARTICLE_SIZE }, (_, i) => {
    const [x, y, z, dx, dy, dz, age, life, angle, spin, image] = floats.subarray(
      i * PARTICLE_SIZE,
      (i + 1) * PARTICLE_SIZE,
    );
    return { position: [x, y, z], velocity: [dx, dy, dz], age, life, angle, spin, image };
  });
}

const emitter: Codec<ParticleEmitter> = {
  type: ParticleEmitter,
  samples: () => [new ParticleEmitter('')],
  write(emitter, output) {
    const { particles, owed, counter } = emitter.progress;
    writeSpatial(emitter, output);
    if (emitter.gpu) output.warn('its GPU mode and particles are left out. Call useGpu again after loading.');
    writeProperties(emitter, SETTINGS, output);
    for (const part of PARTS) output.write(part, output.unlessPlain(`a ${part}`, emitter[part]));
    output.writeUnless('material', emitter.material, null);
    output.write('particles', Float64Array.from(particles.flatMap(flatten)));
    output.write('owed', owed);
    output.write('counter', counter);
  },
  create: () => new ParticleEmitter(''),
  fill(emitter, input) {
    fillSpatial(emitter, input);
    spendOnParticles(input, input.readNumber('numParticles'));
    readProperties(emitter, [...SETTINGS, ...PARTS], input);
    emitter.material = input.readSavable<Material>('material', Material) ?? null;
    const progress = {
      particles: readParticles(input),
      owed: input.readNumber('owed'),
      counter: input.readNumber('counter'),
    };
    // A clone starts afresh.
    if (progress.particles.length > 0 || progress.counter !== emitter.progress.counter) input.file.cloneable = false;
    // Its bound depends on where it is in the world.
    input.afterRead(() => Object.assign(emitter, { progress }));
  },
};

const point: Codec<EmitterPointShape> = {
  type: EmitterPointShape,
  samples: () => [new EmitterPointShape([0, 0, 0])],
  write: (shape, output) => writeProperties(shape, ['point'], output),
  create: (input) => new EmitterPointShape(input.readNumbers('point')),
};

const sphere: Codec<EmitterSphereShape> = {
  type: EmitterSphereShape,
  samples: () => [new EmitterSphereShape([0, 0, 0], 1)],
  write: (shape, output) => writeProperties(shape, ['center', 'radius'], output),
  create: (input) => new EmitterSphereShape(input.readNumbers('center'), input.readNumber('radius')),
};

const box: Codec<EmitterBoxShape> = {
  type: EmitterBoxShape,
  samples: () => [new EmitterBoxShape([0, 0, 0], [1, 1, 1])],
  write: (shape, output) => writeProperties(shape, ['min', 'max'], output),
  create: (input) => new EmitterBoxShape(input.readNumbers('min'), input.readNumbers('max')),
};

const meshShape = (type: new (mesh: Mesh) => { readonly mesh: Mesh }): Codec<{ readonly mesh: Mesh }> => ({
  type,
  samples: () => [new type(new Quad(1, 1))],
  write: (shape, output) => output.write('mesh', shape.mesh),
  create: (input) => new type(input.require('mesh', Mesh)),
});

export const particleCodecs: Codecs = {
  'engine.effects.ParticleEmitter': emitter,
  'engine.effects.EmitterPointShape': point,
  'engine.effects.EmitterSphereShape': sphere,
  'engine.effects.EmitterBoxShape': box,
  'engine.effects.EmitterMeshVertexShape': meshShape(EmitterMeshVertexShape),
  'engine.effects.EmitterMeshFaceShape': meshShape(EmitterMeshFaceShape),
  'engine.effects.DefaultParticleInfluencer': propertiesCodec(DefaultParticleInfluencer, INFLUENCE),
  'engine.effects.RadialParticleInfluencer': propertiesCodec(RadialParticleInfluencer, [
    ...INFLUENCE,
    'origin',
    'radialVelocity',
    'horizontal',
  ]),
};
