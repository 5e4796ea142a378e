import { EmitterBoxShape, ParticleEmitter, RadialParticleInfluencer, TerrainQuad } from '@engine/effects';
import { expect, test } from 'vitest';
import { load } from '../support/loading.js';
import { expectMutationsHandled } from '../support/mutations.js';
import { color, int, jme, jmeFile, material, mesh, node, spatial, typed, vector } from './jme-file.js';

const open = (root, version) => load({ 'a.j3o': jmeFile(root, version) });
const emitter = (fields) =>
  spatial('effect.ParticleEmitter', 'fire', {
    mesh: mesh([], {}, 'effect.ParticleTriMesh'),
    material: material('Common/MatDefs/Misc/Particle.j3md'),
    numParticles: int(30),
    ...fields,
  });

const fire = () =>
  emitter({
    controlsList: [jme('effect.ParticleEmitter$ParticleEmitterControl')],
    shape: jme('effect.shapes.EmitterBoxShape', { min: vector(1, 1, 1), length: vector(1, 2, 3) }),
    influencer: jme('effect.influencers.RadialParticleInfluencer', {
      initialVelocity: vector(0, 8, 0),
      radialVelocity: 2,
    }),
    gravity: vector(0, 1, 0),
    faceNormal: vector(Number.NaN, Number.NaN, Number.NaN),
    startColor: color(1, 0, 0, 0),
    particlesPerSec: 10,
    lowLife: 2,
    highLife: 3,
    worldSpace: true,
  });

test('an emitter emits as its file says', async () => {
  const { model, warnings } = await open(fire());
  expect([model.constructor, model.particleInfluencer.constructor, warnings]).toEqual([
    ParticleEmitter,
    RadialParticleInfluencer,
    [],
  ]);
  expect(model).toMatchObject({
    shape: new EmitterBoxShape([1, 1, 1], [2, 3, 4]),
    particleInfluencer: { initialVelocity: [0, 8, 0], radialVelocity: 2, velocityVariation: 0.2 },
    gravity: [0, 1, 0],
    faceNormal: null,
    startColor: [1, 0, 0, 0],
    startSize: 0,
    numParticles: 30,
    inWorldSpace: true,
  });
  for (const control of model.controls) control.update(1);
  expect(model.numVisibleParticles).toBe(10);
});

test('an early emitter is its own control and influencer', async () => {
  const root = emitter({
    gravity: 2,
    startVel: vector(0, 3, 0),
    variation: 0.5,
    shape: jme('effect.EmitterSphereShape', { radius: 4 }),
  });
  root.fields.controlsList.push(root);
  const { model, warnings } = await open(root, 0);
  expect(model).toMatchObject({
    gravity: [0, 2, 0],
    particleInfluencer: { initialVelocity: [0, 3, 0], velocityVariation: 0.5 },
    shape: { radius: 4 },
  });
  expect([model.controls.length, warnings]).toEqual([1, []]);
});

/** Two levels of quads over 9×9 samples, whose height is x + 10 z from the centre. */
function land() {
  const at = (x, z) => jme('math.Transform', { translation: vector(x, 0, z) });
  const corners = (low, high) =>
    [low, high].flatMap((x) => [
      [x, low],
      [x, high],
    ]);
  const paint = material('Common/MatDefs/Terrain/Terrain.j3md');
  const patch = (quadX, quadZ, [x, z]) => {
    const hdata = typed(
      21,
      Array.from({ length: 9 }, (_, i) => quadX + x + (i % 3) + 10 * (quadZ + z + Math.floor(i / 3))),
    );
    return spatial('terrain.geomipmap.TerrainPatch', 'patch', {
      transform: at(x, z),
      size: int(3),
      material: paint,
      geomap: jme('terrain.geomipmap.LODGeomap', x < 0 ? { hdata } : { hdataarray: hdata }),
    });
  };
  const quad = (size, children, fields) =>
    spatial('terrain.geomipmap.TerrainQuad', 'land', { size: int(size), children, ...fields });
  const quads = corners(-2, 2).map(([x, z]) =>
    quad(
      5,
      corners(-2, 0).map((corner) => patch(x, z, corner)),
      { transform: at(x, z) },
    ),
  );
  return quad(9, [...quads, node('tree')], {
    transform: at(100, 0),
    controlsList: [jme('terrain.geomipmap.TerrainLodControl')],
  });
}

test('a tree of quads becomes one terrain', async () => {
  const { model, material, warnings } = await open(land());
  expect([model.constructor, model.patches.length, model.children.length, warnings]).toEqual([TerrainQuad, 16, 17, []]);
  expect(
    [
      [96, -4],
      [103, -1],
      [98.5, 4],
    ].map(([x, z]) => model.getHeight(x, z)),
  ).toEqual([-44, -7, 38.5]);
  expect(material.def.path).toBe('Common/MatDefs/Terrain/Terrain.j3md');
});

test('a damaged file loads or fails by name', () =>
  expectMutationsHandled({ 'a.j3o': jmeFile(node('both', [land(), fire()])) }, { rounds: 200 }));
