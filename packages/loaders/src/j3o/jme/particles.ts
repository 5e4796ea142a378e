import { Mesh } from '@engine/core';
import {
  DefaultParticleInfluencer,
  EmitterBoxShape,
  EmitterMeshFaceShape,
  EmitterMeshVertexShape,
  EmitterPointShape,
  type EmitterShape,
  EmitterSphereShape,
  ParticleEmitter,
  type ParticleInfluencer,
  RadialParticleInfluencer,
} from '@engine/effects';
import { vec3 } from 'gl-matrix';
import { spendOnParticles } from '../costs.js';
import type { Reader, Readers } from '../importer.js';
import type { Input } from '../input.js';
import { ZERO } from './math.js';
import { fillSpatial, loadNamedMaterial, NEEDLESS, readMaterial } from './scene.js';

const WHITE = [1, 1, 1, 1];

function readInfluence(input: Input, variation: number): { initialVelocity: number[]; velocityVariation: number } {
  const name = ['initialVelocity', 'startVelocity', 'startVel'].find((each) => input.has(each)) ?? '';
  return {
    initialVelocity: input.readNumbers(name, ZERO),
    velocityVariation: Math.abs(input.readNumber('variation', variation)),
  };
}

const emitter: Reader<ParticleEmitter> = {
  load: loadNamedMaterial,
  create: () => new ParticleEmitter(''),
  fill(emitter, input) {
    fillSpatial(emitter, input);
    const numParticles = Math.max(input.readNumber('numParticles', 0), 1);
    spendOnParticles(input, numParticles);
    const faceNormal = input.readNumbers('faceNormal', ZERO);
    // Early emitters have a number for gravity, and no influencer.
    const gravity = input.read('gravity') ?? 0;
    Object.assign(emitter, {
      numParticles,
      material: readMaterial(input),
      shape: (input.read('shape') as EmitterShape | undefined) ?? emitter.shape,
      particleInfluencer:
        (input.read('influencer') as ParticleInfluencer | undefined) ??
        new DefaultParticleInfluencer(readInfluence(input, 0)),
      enabled: input.readBoolean('enabled', true),
      inWorldSpace: input.readBoolean('worldSpace', false),
      gravity: typeof gravity === 'number' ? [0, gravity, 0] : gravity,
      faceNormal: vec3.length(faceNormal) > 0 ? faceNormal : null,
      rotateSpeed: input.readNumber('rotateSpeed', 0),
    });
    for (const name of ['particlesPerSec', 'lowLife', 'highLife', 'startSize', 'endSize'] as const)
      emitter[name] = Math.abs(input.readNumber(name, 0));
    for (const name of ['imagesX', 'imagesY'] as const) emitter[name] = Math.max(input.readNumber(name, 1), 1);
    for (const name of ['startColor', 'endColor'] as const) emitter[name] = input.readNumbers(name, WHITE);
    for (const name of ['facingVelocity', 'selectRandomImage', 'randomAngle'] as const)
      emitter[name] = input.readBoolean(name, false);
  },
};

/** A list of corners for each of its meshes. */
const meshShape = (Shape: new (mesh: Mesh) => EmitterShape): Reader<EmitterShape> => ({
  create: (input) => new Shape(new Mesh().setBuffer('Position', 3, input.readArray('vertices').flat(2) as number[])),
});

const shapes: Readers = {
  EmitterPointShape: { create: (input) => new EmitterPointShape(input.readNumbers('point', ZERO)) },
  EmitterSphereShape: {
    create: (input) =>
      new EmitterSphereShape(input.readNumbers('center', ZERO), Math.abs(input.readNumber('radius', 0))),
  },
  EmitterBoxShape: {
    create(input) {
      const min = input.readNumbers('min', ZERO);
      return new EmitterBoxShape(min, vec3.add([], min, input.readNumbers('length', ZERO)));
    },
  },
  EmitterMeshVertexShape: meshShape(EmitterMeshVertexShape),
  EmitterMeshFaceShape: meshShape(EmitterMeshFaceShape),
  EmitterMeshConvexHullShape: meshShape(EmitterMeshFaceShape),
};

export const readers: Readers = {
  'com.jme3.effect.ParticleEmitter': emitter,
  'com.jme3.effect.ParticleEmitter$ParticleEmitterControl': NEEDLESS,
  'com.jme3.effect.influencers.DefaultParticleInfluencer': {
    create: (input) => new DefaultParticleInfluencer(readInfluence(input, 0.2)),
  },
  'com.jme3.effect.influencers.EmptyParticleInfluencer': { create: () => new DefaultParticleInfluencer() },
  'com.jme3.effect.influencers.RadialParticleInfluencer': {
    create: (input) =>
      new RadialParticleInfluencer({
        ...readInfluence(input, 0.2),
        origin: input.readNumbers('origin', ZERO),
        radialVelocity: input.readNumber('radialVelocity', 0),
        horizontal: input.readBoolean('horizontal', false),
      }),
  },
  // The shapes moved to a package of their own.
  ...Object.fromEntries(
    Object.entries(shapes).flatMap(([name, reader]) =>
      ['effect', 'effect.shapes'].map((home) => [`com.jme3.${home}.${name}`, reader]),
    ),
  ),
};
