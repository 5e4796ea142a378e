import { ParallelCamera, PerspectiveCamera } from '../../src/scene/camera/index.js';
import type { Dice } from '../support/dice.js';

/** Perspective or parallel, anywhere, and off-centre half of the time. */
export function randomCamera(dice: Dice) {
  const range = { near: dice.number(0.5, 2), far: dice.number(10, 30) };
  const camera = dice.chance()
    ? new PerspectiveCamera({ ...range, fovDegrees: dice.number(20, 120) })
    : new ParallelCamera({ ...range, frustumHeight: dice.number(2, 20) });
  camera.setLocation(dice.point(5)).setRotation(dice.rotation());
  camera.resize(Math.round(dice.number(200, 900)), Math.round(dice.number(200, 900)));
  if (dice.chance()) camera.setFrustum({ left: camera.frustumLeft / 3, top: camera.frustumTop * 2 });
  return camera;
}
