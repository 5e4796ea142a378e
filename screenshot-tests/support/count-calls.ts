import type { Backend } from '@engine/testing/playwright';

/** For page modules. Returns a function that runs some work and counts its calls into the graphics API, by name. */
export function callCounter(backend: Backend): (work: () => void) => Record<string, number> {
  let calls: Record<string, number> = {};
  const apis =
    backend === 'webgl2' ? [WebGL2RenderingContext] : [GPURenderPassEncoder, GPUCommandEncoder, GPUQueue, GPUDevice];
  for (const { prototype } of apis) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (typeof value !== 'function' || name === 'constructor') continue;
      Object.assign(prototype, {
        [name](...args: unknown[]): unknown {
          calls[name] = (calls[name] ?? 0) + 1;
          return Reflect.apply(value, this, args);
        },
      });
    }
  }
  return (work) => {
    calls = {};
    work();
    return { ...calls };
  };
}

export const totalOf = (calls: Record<string, number>): number => Object.values(calls).reduce((a, b) => a + b, 0);
