import { type Engine, Geometry, LightProbe, Sphere } from '@engine/core';
import { EnvironmentCamera, FilterPostProcessor, SkyFactory, ToneMapFilter } from '@engine/effects';
import { quat } from 'gl-matrix';
import type { Example } from '../example.js';
import { paintStudio } from './shared/studio.js';

const START_DEGREES = 150;
const BALLS = [
  { color: 'silver', metallic: 1, roughness: 0 },
  { color: '#e0a040', metallic: 1, roughness: 0.4 },
  { color: 'hsl(200 80% 45%)', metallic: 0, roughness: 0.7 },
];

function turn({ rootNode }: Engine, degrees: number): void {
  const rotation = quat.fromEuler(quat.create(), 0, degrees, 0);
  rootNode.getChild('surroundings')?.setLocalRotation(rotation);
  for (const light of rootNode.localLights) if (light instanceof LightProbe) light.rotation = rotation;
}

export default {
  title: 'Turning the surroundings',
  description: 'One rotation turns the sky and the light that comes from it. The colours of the balls are CSS.',
  inputs: [{ label: 'Degrees', min: 0, max: 360, value: START_DEGREES, apply: turn }],
  async setup(engine: Engine): Promise<void> {
    const { rootNode, camera, viewPort } = engine;
    const panorama = paintStudio();
    const sky = await SkyFactory.createSky(engine.assets, panorama);
    sky.name = 'surroundings';
    rootNode.attachChild(sky).addLight(new EnvironmentCamera(engine).makeProbe(panorama));
    turn(engine, START_DEGREES);
    viewPort.addProcessor(new FilterPostProcessor().addFilter(new ToneMapFilter()));

    const sphere = new Sphere(24, 48, 0.9);
    for (const [i, { color, metallic, roughness }] of BALLS.entries()) {
      const material = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
      material.set('BaseColor', color).set('Metallic', metallic).set('Roughness', roughness);
      rootNode.attachChild(new Geometry('ball', sphere, material).move(2 * i - 2, 0, 0));
    }
    camera.setLocation(0, -1, 7).lookAt([0, 0.5, 0]);
  },
} satisfies Example;
