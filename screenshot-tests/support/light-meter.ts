import { Engine, type EngineOptions, FrameBuffer, Geometry, Quad, Texture2D } from '@engine/core';
import type { Backend } from '@engine/testing/playwright';
import { driverFor } from './drivers.js';

/** An engine on a square canvas, with ways to read what it draws as numbers. For page modules. */
export async function createMeter(backend: Backend, size: number, options: Partial<EngineOptions> = {}) {
  const canvas = Object.assign(document.createElement('canvas'), { width: size, height: size });
  const engine = await Engine.create({ canvas, drivers: [driverFor(backend)], ...options });
  const floats = new FrameBuffer({ colors: [new Texture2D({ width: size, height: size, format: 'rgba32float' })] });

  const read = async (output: FrameBuffer | null) => {
    engine.viewPort.output = output;
    await engine.ready();
    engine.renderFrame(0);
    return (await engine.readPixels(output ?? undefined)).data;
  };

  return {
    engine,
    /** RGBA bytes of the screen, top row first. */
    bytes: () => read(null),
    /** Linear RGBA of the main viewport, unclipped, top row first. */
    light: async () => new Float32Array((await read(floats)).buffer),
    /** Attaches an unlit rectangle that faces +z, with its bottom left corner at the origin. */
    async addQuad(width: number, height: number, [red, green, blue, alpha = 1]: number[], parent = engine.rootNode) {
      const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
      const quad = new Geometry('quad', new Quad(width, height), material.set('Color', [red, green, blue, alpha]));
      parent.attachChild(quad);
      return quad;
    },
  };
}

/** Takes the device away, and resolves when the engine has another. */
export function loseDevice(engine: Engine): Promise<void> {
  const restored = new Promise<void>((resolve) => engine.on('restored', resolve));
  const canvas = engine.canvas as HTMLCanvasElement;
  const extension = canvas.getContext('webgl2')?.getExtension('WEBGL_lose_context');
  engine.on('lost', () => setTimeout(() => extension?.restoreContext()));
  if (extension) extension.loseContext();
  else canvas.getContext('webgpu')?.getConfiguration()?.device.destroy();
  return restored;
}
