import {
  AmbientLight,
  Box,
  DirectionalLight,
  type Engine,
  Geometry,
  type Mesh,
  PointLight,
  Sphere,
  StereoCamera,
  Torus,
} from '@engine/core';
import { DirectionalLightShadowRenderer } from '@engine/effects';
import { XRAppState, XRGrabState, XRModelsState, XRPointerState, XRTeleportState } from '@engine/xr';
import type { ReadonlyVec3 } from 'gl-matrix';
import type { Example } from '../example.js';
import { matte } from './shared/still-life.js';
import { offerToEnter } from './shared/xr/offer.js';

export default {
  title: 'A room in VR',
  description:
    'What two eyes see. In a headset, or the emulator: grab the toys with the grip, point at the lamp and select it, and push a stick to teleport.',
  size: [320, 160],
  async setup(engine: Engine): Promise<void> {
    const { rootNode, viewPort } = engine;
    const add = async (name: string, mesh: Mesh, color: ReadonlyVec3, at: ReadonlyVec3): Promise<Geometry> => {
      const geometry = new Geometry(name, mesh, await matte(engine, color)).setLocalTranslation(at);
      rootNode.attachChild(geometry);
      return geometry;
    };
    const floor = await add('floor', new Box(4, 0.05, 4), [0.45, 0.36, 0.27], [0, -0.05, 0]);
    await add('back wall', new Box(4, 1.3, 0.05), [0.5, 0.6, 0.7], [0, 1.3, -4]);
    await add('side wall', new Box(0.05, 1.3, 4), [0.75, 0.7, 0.6], [-4, 1.3, 0]);
    await add('table', new Box(0.7, 0.025, 0.35), [0.8, 0.78, 0.72], [0, 0.85, -1]);
    for (const x of [-0.62, 0.62]) await add('leg', new Box(0.03, 0.42, 0.3), [0.15, 0.15, 0.17], [x, 0.42, -1]);
    const lamp = await add('lamp', new Sphere(12, 16, 0.2), [0.9, 0.85, 0.7], [-1, 1.8, -3.2]);
    const toys = [
      await add('cube', new Box(0.08, 0.08, 0.08), [0.8, 0.1, 0.08], [-0.35, 0.955, -0.95]),
      await add('ball', new Sphere(12, 16, 0.09), [0.1, 0.35, 0.8], [0, 0.965, -0.85]),
      await add('ring', new Torus(20, 10, 0.03, 0.09), [0.9, 0.6, 0.05], [0.35, 0.995, -1]),
    ];
    const sun = new DirectionalLight({ direction: [-0.5, -1, -0.4], color: [0.9, 0.85, 0.75] });
    const glow = new PointLight({ position: [-1, 1.8, -2.7], color: [2, 1.2, 0.4], radius: 3.5 });
    rootNode
      .addLight(sun)
      .addLight(glow)
      .addLight(new AmbientLight({ color: [0.25, 0.27, 0.32] }));
    rootNode.shadowMode = 'CastAndReceive';
    viewPort.addProcessor(new DirectionalLightShadowRenderer(sun, { splits: 2, shadowZExtend: 10, edgesThickness: 2 }));
    viewPort.backgroundColor = [0.35, 0.5, 0.75, 1];
    engine.camera = new StereoCamera({ fovDegrees: 70, near: 0.05 }).setLocation(0.3, 1.6, 0.2).lookAt([0, 1.1, -1]);

    const xr = new XRAppState({ foveation: 0.5 });
    const pointer = new XRPointerState();
    const grab = new XRGrabState();
    for (const toy of toys) grab.add(toy);
    pointer.on('select', ({ geometry }, controller) => {
      if (geometry !== lamp) return;
      glow.enabled = !glow.enabled;
      void controller.pulse();
    });
    engine.states.attachAll(xr, pointer, grab, new XRTeleportState({ floors: [floor] }), new XRModelsState());
    offerToEnter(engine, xr, 'immersive-vr');
  },
} satisfies Example;
