import { Box, type DriverFactory, Engine, Geometry } from '@engine/core';
import { reportFirstFrame } from './first-frame.js';

export async function drawBox(
  canvas: HTMLCanvasElement,
  drivers: DriverFactory[],
  parameters: Record<string, number>,
): Promise<void> {
  const engine = await Engine.create({ canvas, drivers });
  const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
  for (const [name, value] of Object.entries(parameters)) material.set(name, value);
  engine.rootNode.attachChild(new Geometry('box', new Box(1, 1, 1), material.set('Color', [0, 0, 1, 1])));
  await engine.ready();
  engine.renderFrame();
  reportFirstFrame(canvas);
}
