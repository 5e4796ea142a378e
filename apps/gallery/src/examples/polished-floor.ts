import { Box, Cylinder, type Engine, Geometry, type Material, Sphere, Torus } from '@engine/core';
import {
  AmbientOcclusion,
  EnvironmentCamera,
  type QualityLevel,
  ScreenSpaceReflections,
  setQuality,
} from '@engine/effects';
import { quat, type ReadonlyVec3 } from 'gl-matrix';
import type { Example } from '../example.js';
import { matte } from './shared/still-life.js';
import { paintStudio } from './shared/studio.js';

const toggle = (
  label: string,
  Type: typeof AmbientOcclusion | typeof ScreenSpaceReflections,
): NonNullable<Example['inputs']>[number] => ({
  label,
  options: ['on', 'off'],
  apply({ viewPort }: Engine, option: string): void {
    for (const effect of viewPort.processors) if (effect instanceof Type) effect.enabled = option === 'on';
  },
});

export default {
  title: 'Reflections and ambient occlusion',
  description:
    'One call sets the quality. The floor reflects the room as sharply as its roughness says, and corners lose the light of the probe.',
  inputs: [
    {
      label: 'Quality',
      options: ['high', 'medium', 'low'],
      apply: ({ viewPort }: Engine, level: string) => void setQuality(viewPort, level as QualityLevel),
    },
    {
      label: 'Roughness of the floor',
      min: 0,
      max: 0.6,
      value: 0.15,
      apply: ({ rootNode }: Engine, roughness: number) =>
        void (rootNode.getChild('floor') as Geometry).material?.set('Roughness', roughness),
    },
    toggle('Reflections', ScreenSpaceReflections),
    toggle('Ambient occlusion', AmbientOcclusion),
  ],
  async setup(engine: Engine): Promise<void> {
    const { rootNode, viewPort, camera } = engine;
    setQuality(viewPort, 'high').ambientOcclusion.radius = 1.5;
    rootNode.addLight(
      new EnvironmentCamera(engine).makeProbe(paintStudio(), { rotation: quat.fromEuler(quat.create(), 0, 77, 0) }),
    );

    const finish = async (color: ReadonlyVec3, metallic: number, roughness: number): Promise<Material> =>
      (await matte(engine, color)).set('Metallic', metallic).set('Roughness', roughness);
    const add = (name: string, mesh: Geometry['mesh'], material: Material, [x, y, z]: ReadonlyVec3): Geometry => {
      const geometry = new Geometry(name, mesh, material).move(x, y, z);
      rootNode.attachChild(geometry);
      return geometry;
    };
    const plaster = await finish([0.8, 0.76, 0.7], 0, 0.9);
    const lamp = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
    lamp.set('Color', [5, 2.6, 0.9, 1]);

    add('floor', new Box(14, 0.1, 12), await finish([0.25, 0.26, 0.29], 0.6, 0.15), [0, -0.1, 0]);
    add('wall', new Box(14, 5, 0.1), await finish([0.5, 0.13, 0.08], 0, 0.9), [0, 5, -4.6]);
    for (let step = 0; step < 3; step++)
      add('step', new Box(14, 0.09, 1.1 - 0.25 * step), plaster, [0, 0.09 + 0.18 * step, -3.4 - 0.25 * step]);
    const [column, base, strip] = [new Cylinder(2, 24, 0.3, 8), new Box(0.4, 0.08, 0.4), new Box(0.05, 0.8, 0.03)];
    for (let x = -9; x <= 9; x += 2) {
      add('column', column, plaster, [x, 4.5, -3.95]).rotate(Math.PI / 2, 0, 0);
      add('base', base, plaster, [x, 0.62, -3.95]);
      add('lamp', strip, lamp, [x + 1, 1.9, -4.45]);
    }
    add('plinth', new Box(0.7, 0.25, 0.7), plaster, [0.2, 0.25, -0.2]).rotate(0, 0.5, 0);
    const ring = add('ring', new Torus(64, 24, 0.2, 0.7), await finish([1, 0.72, 0.28], 1, 0.2), [0.2, 1.4, -0.2]);
    ring.rotate(0, -0.4, 0).addControl({ update: (tpf: number) => ring.rotate(0, 0.3 * tpf, 0) });
    add('blue ball', new Sphere(32, 48, 0.6), await finish([0.03, 0.2, 0.6], 0, 0.7), [-1.9, 0.6, 0.6]);
    add('steel ball', new Sphere(32, 48, 0.45), await finish([0.9, 0.9, 0.9], 1, 0.05), [1.9, 0.45, 1]);
    camera.setLocation(1.6, 1.5, 7).lookAt([0, 0.6, 0]);
  },
} satisfies Example;
