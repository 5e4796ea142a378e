import {
  AmbientLight,
  Cone,
  Cylinder,
  DirectionalLight,
  type Engine,
  Geometry,
  Node,
  Quad,
  Sphere,
} from '@engine/core';
import {
  DirectionalLightShadowRenderer,
  FilterPostProcessor,
  FogFilter,
  SkyFactory,
  TerrainQuad,
  ToneMapFilter,
  TranslucentBucketFilter,
} from '@engine/effects';
import { CapsuleCollisionShape, RigidBodyControl } from '@engine/physics';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { fractal, noise, paintSky, TO_SUN } from '../landscape.js';
import { paint } from '../paint.js';
import { matte } from '../still-life.js';

const SIZE = 129;
const SPACING = 0.75;
const SAND_GRASS_MOSS: readonly ReadonlyVec3[] = [
  [0.93, 0.84, 0.62],
  [0.45, 0.66, 0.24],
  [0.3, 0.52, 0.22],
];

const ramp = (value: number): number => Math.min(Math.max(value, 0), 1);

async function createGround(engine: Engine): Promise<TerrainQuad> {
  const heights = Float32Array.from({ length: SIZE * SIZE }, (_, i) => {
    const [x, z] = [(i % SIZE) / 64 - 1, Math.floor(i / SIZE) / 64 - 1];
    return (2.5 + 6 * fractal(3 * x + 9, 3 * z + 5)) * Math.exp(-4 * (x * x + z * z)) - 1.5;
  });
  const ground = new TerrainQuad('ground', 33, SIZE, heights).scale(SPACING, 1, SPACING);
  const shares = paint(128, (u, v) => {
    const grass = ramp(4 * (ground.getHeight((u - 0.5) * 128 * SPACING, (0.5 - v) * 128 * SPACING) - 0.45));
    return [1, grass, grass * ramp(5 * (fractal(16 * u, 16 * v) - 0.45))];
  });
  const material = await engine.createMaterial('Common/MatDefs/Terrain/PBRTerrain.j3md');
  material.set('AlphaMap', shares.setWrap('EdgeClamp'));
  for (const [layer, color] of SAND_GRASS_MOSS.entries()) {
    const grain = paint(64, (u, v) => vec3.scale([0, 0, 0], color, 0.8 + 0.2 * fractal(8 * u, 8 * v, 8)));
    material.set(`AlbedoMap_${layer}`, grain).set(`AlbedoMap_${layer}_scale`, 24);
  }
  return ground.setMaterial(material);
}

/** A fir and a rock, to clone. All the clones of a part are one draw. */
async function createProps(engine: Engine): Promise<Node[]> {
  const [bark, needles, stone] = await Promise.all([
    matte(engine, [0.2, 0.1, 0.05]),
    matte(engine, [0.04, 0.22, 0.09]),
    matte(engine, [0.33, 0.32, 0.33]),
  ]);
  const fir = new Node('fir').attachChild(new Geometry('trunk', new Cylinder(2, 8, 0.18, 2), bark).move(0, 0.6, 0));
  const tier = new Cone(12, 1, 1.6);
  for (let i = 0; i < 3; i++)
    fir.attachChild(new Geometry('tier', tier, needles).move(0, 2.1 + 0.8 * i, 0).scale(1.2 - 0.27 * i));
  for (const part of fir.children) part.rotate(-Math.PI / 2, 0, 0);
  const rock = new Geometry('stone', new Sphere(5, 6, 0.55), stone).scale(1.2, 0.8, 1).rotate(0.3, 0, 0.4);
  // Only a fir's trunk is in the way. A rock collides as it is drawn.
  fir.addControl(new RigidBodyControl({ mass: 0, shape: new CapsuleCollisionShape(0.3, 6) }));
  return [fir, fir, new Node('rock').attachChild(rock).addControl(new RigidBodyControl({ mass: 0 }))];
}

async function addSeaAndSky(engine: Engine): Promise<void> {
  const { rootNode } = engine;
  const water = await matte(engine, [0, 0, 0]);
  water.set('BaseColor', [0, 0.2, 0.42, 0.88]).set('Roughness', 0.35).additionalRenderState.set({ blend: 'Alpha' });
  water.transparent = true;
  const sheet = new Quad(1200, 1200);
  const sea = new Geometry('sea', sheet, water).move(-600, 0, 600).rotate(-Math.PI / 2, 0, 0);
  const bed = new Geometry('sea bed', sheet, await matte(engine, [0.69, 0.55, 0.28]));
  bed.move(-600, -1.2, 600).rotate(-Math.PI / 2, 0, 0);
  rootNode.attachChild(sea).attachChild(bed);
  rootNode.attachChild(await SkyFactory.createSky(engine.assets, paintSky()));
  const sun = new DirectionalLight({ direction: vec3.negate([0, 0, 0], TO_SUN), color: [1.9, 1.6, 1.15] });
  rootNode.addLight(sun).addLight(new AmbientLight({ color: [0.34, 0.42, 0.55] }));
  engine.viewPort.addProcessor(new DirectionalLightShadowRenderer(sun, { splits: 2, shadowZExtend: 45 }));
  const haze = new FogFilter({ fogColor: [0.62, 0.68, 0.76, 1], fogDensity: 1, fogDistance: 320, coversSky: false });
  engine.viewPort.addProcessor(
    new FilterPostProcessor({ filters: [haze, new TranslucentBucketFilter(), new ToneMapFilter()] }),
  );
}

/** Returns its ground. The sea is at y = 0. */
export async function createIsland(engine: Engine): Promise<TerrainQuad> {
  const [ground, props] = await Promise.all([createGround(engine), createProps(engine), addSeaAndSky(engine)]);
  for (let i = 0; i < 48; i++) {
    // A sunflower's spiral spreads them evenly, round a clearing.
    const [angle, radius] = [2.4 * i + 1, 7 + 17 * Math.sqrt(i / 48)];
    const [x, z] = [radius * Math.sin(angle), radius * Math.cos(angle)];
    const foot: vec3 = [x, ground.getHeight(x, z), z];
    if (foot[1] < 0.3) continue;
    const prop = props[i % 3].clone({ materials: false });
    engine.rootNode.attachChild(
      prop
        .setLocalTranslation(foot)
        .scale(0.75 + 0.5 * noise(i, 0))
        .rotate(0, i, 0),
    );
    prop.shadowMode = 'CastAndReceive';
  }
  ground.shadowMode = 'Receive';
  engine.rootNode.attachChild(ground.addControl(new RigidBodyControl({ mass: 0 })));
  return ground;
}
