import { type Engine, Geometry, Sphere } from '@engine/core';
import { EnvironmentCamera, FilterPostProcessor, ToneMapFilter } from '@engine/effects';
import type { Example } from '../example.js';
import { paintStudio } from './shared/studio.js';

const ROWS = [
  { BaseColor: [1, 0.77, 0.34, 1], Metallic: 1 },
  { BaseColor: [0.05, 0.2, 0.7, 1], Metallic: 0 },
  { BaseColor: [0.7, 0.03, 0.03, 1], Metallic: 1, ClearCoat: 1 },
];

export default {
  title: 'Image-based light',
  description: 'Gold, plastic and coated metal, from smooth to rough. Their only light is a panorama.',
  async setup(engine: Engine): Promise<void> {
    const { rootNode, camera, viewPort } = engine;
    rootNode.addLight(new EnvironmentCamera(engine).makeProbe(paintStudio()));
    viewPort.addProcessor(new FilterPostProcessor().addFilter(new ToneMapFilter()));

    const sphere = new Sphere(24, 48, 0.9);
    for (const [row, parameters] of ROWS.entries()) {
      for (let column = 0; column < 5; column++) {
        const material = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
        for (const [name, value] of Object.entries(parameters)) material.set(name, value);
        material.set('Roughness', column / 4);
        rootNode.attachChild(new Geometry('ball', sphere, material).move(2 * column - 4, 2 - 2 * row, 0));
      }
    }
    viewPort.backgroundColor = [0.05, 0.055, 0.065, 1];
    camera.setLocation(0, 0, 10.5).lookAt([0, 0, 0]);
  },
} satisfies Example;
