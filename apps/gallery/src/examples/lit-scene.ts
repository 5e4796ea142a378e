import { AmbientLight, Box, DirectionalLight, type Engine, Geometry, type Material, Node, Sphere } from '@engine/core';
import { vec3 } from 'gl-matrix';
import type { Example } from '../example.js';
import { paint, paintNormals } from './shared/paint.js';

const TILES = 8;
const MOONS = 9;

/** 0 in the joints between tiles, 1 on their faces. */
function tileHeight(u: number, v: number): number {
  const fromJoint = (t: number): number => Math.abs(t * TILES - Math.round(t * TILES));
  return Math.min(1, 20 * fromJoint(u), 20 * fromJoint(v));
}

function tileColor(u: number, v: number): vec3 {
  const dark = (Math.floor(u * TILES) + Math.floor(v * TILES)) % 2 === 0;
  const color: vec3 = dark ? [0.2, 0.27, 0.36] : [0.5, 0.54, 0.58];
  return vec3.scale(color, color, 0.5 + 0.5 * tileHeight(u, v));
}

function planetColor(u: number, v: number): vec3 {
  const swirl = 0.012 * Math.sin(10 * Math.PI * u + 14 * v);
  const band = 0.5 + 0.3 * Math.sin(42 * (v + swirl)) + 0.2 * Math.sin(97 * (v - swirl));
  return vec3.lerp([0, 0, 0], [0.72, 0.27, 0.12], [0.98, 0.86, 0.66], band);
}

export default {
  title: 'Lit and textured',
  description: 'Metallic-roughness materials with generated colour and normal maps. One GLSL shader, one picture.',
  time: 1,
  async setup(engine: Engine): Promise<void> {
    const { rootNode, camera, viewPort } = engine;
    const surface = async (metallic: number, roughness: number): Promise<Material> => {
      const material = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
      material.set('Metallic', metallic);
      material.set('Roughness', roughness);
      return material;
    };

    const tiles = await surface(0, 0.5);
    const relief = paintNormals(256, (u, v) => 0.004 * tileHeight(u, v));
    tiles.set('BaseColorMap', paint(256, tileColor));
    tiles.set('NormalMap', relief);
    tiles.set('NormalType', 1);
    const floor = new Geometry('floor', new Box(4, 0.05, 4), tiles);
    rootNode.attachChild(floor.setLocalTranslation(0, -1.55, 0));

    const sphere = new Sphere(24, 48, 1);
    const clouds = await surface(0, 0.45);
    clouds.set('BaseColorMap', paint(256, planetColor));
    const planet = new Geometry('planet', sphere, clouds);
    rootNode.attachChild(planet.setLocalScale(1.5, 1.5, 1.5).rotate(0, 0, 0.35));

    const moons = new Node('moons');
    for (let i = 0; i < MOONS; i++) {
      const angle = (2 * Math.PI * i) / MOONS;
      const material = await surface(i % 3 === 0 ? 1 : 0, 0.35 + 0.04 * i);
      const color = [0, 2.1, 4.2].map((phase) => (0.6 + 0.4 * Math.cos(angle + phase)) ** 2);
      material.set('BaseColor', [...color, 1]);
      const moon = new Geometry('moon', sphere, material).setLocalScale(0.5, 0.5, 0.5);
      moons.attachChild(moon.setLocalTranslation(2.9 * Math.cos(angle), -1, 2.9 * Math.sin(angle)));
    }
    rootNode.attachChild(moons);
    rootNode.addControl({
      update(tpf: number): void {
        planet.rotate(0, -0.3 * tpf, 0);
        moons.rotate(0, 0.2 * tpf, 0);
      },
    });

    rootNode.addLight(new DirectionalLight({ direction: [0.5, -0.7, -0.6], color: [1.1, 1, 0.9] }));
    rootNode.addLight(new DirectionalLight({ direction: [-0.8, -0.3, 0.4], color: [0.2, 0.3, 0.5] }));
    rootNode.addLight(new AmbientLight({ color: [0.1, 0.11, 0.14] }));
    viewPort.backgroundColor = [0.012, 0.014, 0.024, 1];
    camera.setLocation(5, 4.5, 9).lookAt([0, -0.9, 0]);
  },
} satisfies Example;
