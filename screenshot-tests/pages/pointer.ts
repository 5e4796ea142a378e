import {
  CollisionResults,
  Engine,
  Geometry,
  PerspectiveCamera,
  pointerToScreen,
  Quad,
  rayFromPointer,
} from '@engine/core';
import { driverFor } from '../support/drivers.js';

interface Click {
  readonly screen: number[];
  readonly point: number[];
}

const clicks: Click[] = [];

/** Shows a wall in the top right quarter of a canvas whose contents fill 200 by 200 CSS pixels, from (70, 50). */
export async function start(backend: string): Promise<void> {
  const canvas = document.body.appendChild(document.createElement('canvas'));
  canvas.style.cssText =
    'position: fixed; left: 40px; top: 30px; width: 100px; height: 100px; box-sizing: content-box;' +
    'border: 5px solid; padding: 5px 20px 15px 10px; transform: scale(2); transform-origin: 0 0';
  const engine = await Engine.create({ canvas, drivers: [driverFor(backend)] });
  const wall = new Geometry('wall', new Quad(40, 40)).move(-20, -20, 0);
  const viewPort = engine.renderManager.createMainView('quarter', new PerspectiveCamera({ fovDegrees: 90 }));
  viewPort.attachScene(wall).area = { x: 0.5, y: 0.5 };
  engine.renderFrame(0);

  window.addEventListener('pointerdown', (event) => {
    const results = new CollisionResults();
    wall.collideWith(rayFromPointer(engine, event, viewPort), results);
    const [x, y] = pointerToScreen(engine, event, viewPort);
    const { width, height } = viewPort.camera;
    clicks.push({ screen: [x / width, y / height], point: [...(results.closestCollision?.contactPoint ?? [])] });
  });
}

export function takeClicks(): Click[] {
  return clicks.splice(0);
}
