import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';

export const BACKENDS = {
  webgpu: { title: 'WebGPU', driver: webgpu },
  webgl2: { title: 'WebGL2', driver: webgl2 },
};
export type Backend = keyof typeof BACKENDS;

export const ALL_BACKENDS = Object.keys(BACKENDS) as readonly Backend[];
