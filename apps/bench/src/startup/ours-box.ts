import { Box, DirectionalLight, type DriverFactory, Engine, Geometry, type Material } from '@engine/core';
import { reportFirstFrame, SUN } from './stage.js';

async function show(engine: Engine, material: Material): Promise<void> {
  engine.rootNode.attachChild(new Geometry('box', new Box(1, 1, 1), material));
  await engine.ready();
  engine.renderFrame();
  reportFirstFrame(engine.canvas as HTMLCanvasElement);
}

export async function drawBox(canvas: HTMLCanvasElement, drivers: DriverFactory[]): Promise<void> {
  const engine = await Engine.create({ canvas, drivers });
  const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
  await show(engine, material.set('Color', [0, 0, 1, 1]));
}

export async function drawLitBox(canvas: HTMLCanvasElement, drivers: DriverFactory[]): Promise<void> {
  const engine = await Engine.create({ canvas, drivers });
  const material = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
  engine.rootNode.addLight(new DirectionalLight({ direction: SUN }));
  await show(engine, material.set('BaseColor', [0, 0, 1, 1]).set('Metallic', 0));
}
