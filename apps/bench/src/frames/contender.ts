import type { Workload } from './workload.js';

export const BACKENDS = { webgl2: 'WebGL2', webgpu: 'WebGPU' };
export type Backend = keyof typeof BACKENDS;

/** An engine with a workload's scene built in it: no antialiasing, no tone mapping, sRGB output. */
export interface Contender {
  /** The backend that it really got. */
  readonly backend: string;
  /** Gives each box its position. */
  move(positions: Float64Array): void;
  /** Updates and draws one frame. */
  render(): void;
}

export type CreateContender = (canvas: HTMLCanvasElement, backend: Backend, workload: Workload) => Promise<Contender>;

/** Ours comes first. */
export const CONTENDERS = {
  'This engine': () => import('./contenders/engine.js'),
  PlayCanvas: () => import('./contenders/playcanvas.js'),
  'three.js': () => import('./contenders/three.js'),
} satisfies Record<string, () => Promise<{ create: CreateContender }>>;
export type ContenderName = keyof typeof CONTENDERS;
