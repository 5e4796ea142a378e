import { Engine } from '@engine/core';
import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';
import type { Backend, Contender } from '../contender.js';
import type { Workload } from '../workload.js';
import { populate } from './engine.js';

export async function create(canvas: HTMLCanvasElement, backend: Backend, workload: Workload): Promise<Contender> {
  const drivers = [{ webgl2, webgpu }[backend]()];
  return populate(await Engine.create({ canvas, drivers, samples: 1, largeWorld: true }), workload);
}

/** Each contender has a window of its own, so no other loses the extension. */
export function createWithoutClipControl(
  canvas: HTMLCanvasElement,
  backend: Backend,
  workload: Workload,
): Promise<Contender> {
  const { prototype } = WebGL2RenderingContext;
  const getExtension: (name: string) => unknown = prototype.getExtension;
  Object.assign(prototype, {
    getExtension(name: string): unknown {
      return name === 'EXT_clip_control' ? null : getExtension.call(this, name);
    },
  });
  return create(canvas, backend, workload);
}
