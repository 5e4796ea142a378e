import { Box, type DriverFactory, Engine, Geometry } from '@engine/core';
import { reportFirstFrame } from './first-frame.js';

export async function drawBox(canvas: HTMLCanvasElement, driver: DriverFactory): Promise<void> {
  const engine = await Engine.create({ canvas, drivers: [driver] });
  const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
  engine.rootNode.attachChild(new Geometry('box', new Box(1, 1, 1), material.set('Color', [0, 0, 1, 1])));
  await engine.ready();
  engine.renderFrame();
  reportFirstFrame(canvas);
}
