import { type Camera, DirectionalLight, type Engine, type Node, PerspectiveCamera, type ViewPort } from '@engine/core';
import { DirectionalLightShadowRenderer } from '@engine/effects';
import { OrbitCameraAppState } from '@engine/toolkit';
import { vec3 } from 'gl-matrix';
import type { Example } from '../example.js';
import { createPlanet } from './shared/globe/planet.js';
import { RADIUS, TO_SUN } from './shared/globe/planet-glsl.js';
import { createVillage, DOOR } from './shared/globe/village.js';

/** In metres from the door. */
const [NEAREST, FARTHEST] = [4.2, 13_500_000];
const SECONDS_EACH_WAY = 30;

/** The engines whose camera flies by itself, which it does until the user takes over. */
const flying = new WeakSet<Engine>();

/** Puts a camera on the way down, from orbit at 0 to the doorstep at 1. Each equal step comes closer by the same factor. */
function descend(camera: Camera, share: number): void {
  const distance = FARTHEST * (NEAREST / FARTHEST) ** share;
  const [pitch, yaw] = [0.12 + 0.3 * Math.min(5 * (1 - share), 1) + 0.85 * (1 - share) ** 5, 0.3 - 0.25 * (1 - share)];
  const back = [Math.sin(yaw) * Math.cos(pitch), Math.sin(pitch), Math.cos(yaw) * Math.cos(pitch)];
  camera.setLocation(vec3.scaleAndAdd([0, 0, 0], DOOR, back, distance));
}

/** Looks at the door, or from far off at the whole planet, and leaves out what is too small to see. */
function aim(view: ViewPort, village: Node): void {
  const { camera, processors } = view;
  const distance = vec3.distance(camera.location, DOOR);
  camera.lookAt([0, DOOR[1] - RADIUS * Math.min((distance / FARTHEST) ** 2, 1), 0]);
  if (distance < 12_000) view.attachScene(village);
  else view.detachScene(village);
  const shadows = processors[0] as DirectionalLightShadowRenderer;
  shadows.shadowZExtend = Math.min(12 + 3 * distance, 4000);
  shadows.shadowIntensity = distance < 4000 ? 1 : 0;
}

export default {
  title: 'From orbit to a doorstep',
  description:
    'A planet as large as the Earth, in metres, with one near plane of 10 cm and no far plane. The inset shows the other end of the way.',
  size: [280, 180],
  options: { largeWorld: true },
  inputs: [
    {
      label: 'Descent',
      min: 0,
      max: 1,
      value: 0,
      apply(engine: Engine, share: number): void {
        flying.delete(engine);
        descend(engine.camera, share);
      },
    },
  ],
  setup(engine: Engine): void {
    const { rootNode, renderManager, viewPort } = engine;
    const sun = new DirectionalLight({ direction: vec3.negate([0, 0, 0], TO_SUN), color: [1.5, 1.5, 1.5] });
    rootNode.attachChild(createPlanet()).addLight(sun);
    const village = createVillage().addLight(sun);

    engine.camera = new PerspectiveCamera({ near: 0.1, far: Infinity });
    const inset = renderManager.createMainView('other end', engine.camera.clone()).attachScene(rootNode);
    inset.area = { x: 0.7, y: 0.05, width: 0.275, height: 0.35 };
    viewPort.addProcessor(new DirectionalLightShadowRenderer(sun, { splits: 2 }));
    inset.addProcessor(new DirectionalLightShadowRenderer(sun, { splits: 1, shadowMapSize: 512 }));

    const orbit = new OrbitCameraAppState({
      target: DOOR,
      minDistance: 1.2,
      maxDistance: 3 * FARTHEST,
      minVerticalRotation: 0.1,
      zoomSpeed: 3,
      smoothing: 0.12,
    });
    for (const way of ['Left', 'Right', 'Up', 'Down']) orbit.input.deleteMapping(`Pan${way}`);
    orbit.on('change', ({ byUser }) => byUser && flying.delete(engine));
    flying.add(engine);
    const update = (): void => {
      if (flying.has(engine)) descend(engine.camera, 0.5 - 0.5 * Math.cos((Math.PI * engine.time) / SECONDS_EACH_WAY));
      descend(inset.camera, vec3.distance(engine.camera.location, DOOR) > 3000 ? 1 : 0);
      aim(viewPort, village);
      aim(inset, village);
    };
    update();
    engine.states.attachAll(orbit, { update });
  },
} satisfies Example;
