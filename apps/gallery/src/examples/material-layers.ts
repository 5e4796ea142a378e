import { DirectionalLight, type Engine, Geometry, type ParameterInput, PointLight, Quad, Sphere } from '@engine/core';
import { generateTangents } from '@engine/core/tangents';
import { EnvironmentCamera } from '@engine/effects';
import type { Example } from '../example.js';
import { paint } from './shared/paint.js';
import { unlit } from './shared/still-life.js';

const PLAIN = { Metallic: 0, Roughness: 0.35 };
const GLASS = { Transmission: 1, Roughness: 0.05, Thickness: 1.2, Dispersion: 0 };
const BALLS: Record<string, ParameterInput>[] = [
  { BaseColor: [0.12, 0.01, 0.04], Roughness: 0.9, SheenColor: [1, 0.4, 0.5], SheenRoughness: 0.5 },
  { BaseColor: [0.3, 0.3, 0.3], Metallic: 1, Iridescence: 1, IridescenceIndexOfRefraction: 1.8 },
  { BaseColor: [0.9, 0.7, 0.4], Metallic: 1, Anisotropy: 0.8 },
  { BaseColor: [0.2, 0.4, 0.1], DiffuseTransmission: 0.7, DiffuseTransmissionColor: [0.6, 0.9, 0.1] },
  { ...GLASS, Thickness: 0, BaseColor: [0.6, 0.8, 1] },
  { ...GLASS, Roughness: 0.4 },
  { ...GLASS, AttenuationColor: [0.9, 0.45, 0.1], AttenuationDistance: 1 },
  { ...GLASS, Dispersion: 10 },
];

export default {
  title: 'Glass, cloth and other layers',
  description:
    'Above: velvet, a thin film, brushed metal, and wax with a physical lamp behind it. ' +
    'Below: glass that is thin, frosted, amber and dispersing.',
  async setup(engine: Engine): Promise<void> {
    const { rootNode, camera } = engine;
    const sphere = new Sphere(32, 48, 0.95);
    // Without tangents, the brushed metal's highlight would show the triangles.
    await generateTangents(sphere);
    for (const [i, parameters] of BALLS.entries()) {
      const material = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
      for (const [name, value] of Object.entries({ ...PLAIN, ...parameters })) material.set(name, value);
      // Glass is drawn after the opaque picture, which it looks at.
      material.transparent = 'Transmission' in parameters;
      rootNode.attachChild(new Geometry('ball', sphere, material).move(2.2 * (i % 4) - 3.3, i < 4 ? 1.2 : -1.2, 0));
    }

    const stripes = paint(256, (u, v) => {
      const level = 0.5 + 0.35 * Math.tanh(3 * Math.sin(2 * Math.PI * (12 * u + 4 * v)));
      return [level, level, level];
    });
    const wall = (await unlit(engine, [1, 1, 1])).set('ColorMap', stripes);
    rootNode.attachChild(new Geometry('wall', new Quad(16, 6), wall).move(-8, -6, -2));
    const sky = paint(64, (_, v) => (v > 0.5 ? [0.5, 0.6, 0.75] : [0.3, 0.25, 0.2]));
    rootNode.addLight(new EnvironmentCamera(engine).makeProbe(sky));
    rootNode.addLight(new DirectionalLight({ direction: [0.5, -0.6, -0.6], color: [0.7, 0.7, 0.7] }));
    rootNode.addLight(new PointLight({ physical: true, position: [4.6, 1.8, -1.8], color: [3, 2.7, 2], radius: 4 }));
    engine.viewPort.backgroundColor = [0.03, 0.035, 0.045, 1];
    camera.setLocation(0, 0, 9).lookAt([0, 0, 0]);
  },
} satisfies Example;
