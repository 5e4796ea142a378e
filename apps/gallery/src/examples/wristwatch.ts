import { type Engine, Material, Node, RectAreaLight, Texture2D } from '@engine/core';
import { EnvironmentCamera, RectAreaLightShadowRenderer, setQuality } from '@engine/effects';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { Example } from '../example.js';
import { lathe, put, rounded } from './shared/modelling.js';
import { buildWatch, type Finish } from './shared/watch.js';

const HEIGHT = 3.3;

/** Polished metal shows only what is around it: here a dark room, white cards on all sides, and the pale plinth below. */
function paintSurroundings(): Texture2D {
  const [width, height] = [128, 64];
  const data = new Float32Array(4 * width * height);
  for (let texel = 0; texel < width * height; texel++) {
    const [turn, rise] = [(2 * Math.PI * (texel % width)) / width, (2 * Math.floor(texel / width)) / height - 1];
    const cards =
      0.5 * Math.max(rise, 0) * (1 + Math.sin(14 * rise)) +
      1.1 * Math.max(Math.sin(4 * turn + 3 * rise), 0) ** 3 * Math.max(1 - 5 * (rise - 0.05) ** 2, 0);
    const plinth = 0.75 * Math.max(-rise - 0.15, 0) * (1 + 0.6 * Math.sin(2 * turn));
    data.set([0.01 + cards + plinth, 0.025 + cards + 0.85 * plinth, 0.022 + cards + 0.68 * plinth, 1], 4 * texel);
  }
  return new Texture2D({ width, height, format: 'rgba16float', data, wrapS: 'Repeat' });
}

export default {
  title: 'A product shot',
  description: 'Three soft boxes light a watch that is made by code. Its brushed dial stretches their reflections.',
  inputs: [
    {
      label: 'Turn',
      min: -3,
      max: 3,
      value: 0,
      apply: ({ rootNode }: Engine, angle: number) =>
        void rootNode.getChild('turntable')?.setLocalRotation([0, Math.sin(angle / 2), 0, Math.cos(angle / 2)]),
    },
  ],
  size: [224, 126],
  async setup(engine: Engine): Promise<void> {
    const { rootNode, viewPort, camera } = engine;
    const pbr = await engine.assets.loadMaterialDef('Common/MatDefs/Light/PBRLighting.j3md');
    // All set the same parameters, so they share one shader.
    const finish: Finish = ([red, green, blue], roughness, brushing = 0) =>
      new Material(pbr).set('BaseColor', [red, green, blue, 1]).set('Roughness', roughness).set('Anisotropy', brushing);

    const watch = buildWatch(finish).move(0, 2.42, 0);
    const stand = new Node('stand')
      .attachChild(watch)
      .move(0, HEIGHT - 0.07, -2.4)
      .rotate(Math.PI / 2 - 0.22, 0, 0);
    rootNode.attachChild(new Node('turntable').attachChild(stand)).shadowMode = 'CastAndReceive';
    const seconds = watch.getChild('second hand');
    watch.addControl({ update: (tpf: number) => seconds?.rotate(0, (-Math.PI * tpf) / 30, 0) });
    const paper = finish([0.012, 0.04, 0.034], 0.85).set('Metallic', 0);
    const plinth = lathe(
      rounded(
        [
          [4.7, -2],
          [4.7, 0],
          [0, 0],
        ],
        0.08,
      ),
      96,
    );
    put(rootNode, plinth, finish([0.4, 0.33, 0.25], 0.7).set('Metallic', 0), 0, 0, -2.4).shadowMode = 'Receive';
    put(
      rootNode,
      lathe(
        rounded(
          [
            [26, 30],
            [26, -2],
            [0, -2],
          ],
          12,
          12,
        ),
        64,
      ),
      paper,
    ).shadowMode = 'Off';

    const softBox = (
      position: ReadonlyVec3,
      width: number,
      height: number,
      color: ReadonlyVec3,
      target: ReadonlyVec3 = [0, HEIGHT, 0],
    ): RectAreaLight => {
      const light = new RectAreaLight({
        position,
        direction: vec3.subtract([0, 0, 0], target, position),
        width,
        height,
        color,
      });
      rootNode.addLight(light);
      return light;
    };
    const key = softBox([-8, 11, 6], 8, 6, [12, 11.4, 10.4]);
    softBox([11, 5, 0], 3, 9, [2.6, 2.8, 3.1]);
    softBox([-9, 4, -12], 5, 5, [22, 24, 22], [-12, -1, -19]);
    viewPort.addProcessor(new RectAreaLightShadowRenderer(key, { near: 2 }));
    rootNode.addLight(new EnvironmentCamera(engine).makeProbe(paintSurroundings()));

    const { bloom, toneMap, ambientOcclusion, reflections, transparency } = setQuality(viewPort, 'high');
    ambientOcclusion.radius = 1;
    reflections.enabled = transparency.enabled = false;
    toneMap.operator = 'ACES';
    bloom.bloomIntensity = 0.12;
    camera.setLocation(8.2, 6.6, 13.8).lookAt([0.2, 3.1, -0.8]);
    Object.assign(camera, { fovDegrees: 26 });
  },
} satisfies Example;
