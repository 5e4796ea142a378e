import { SCENES, type Scene } from './scenes.js';
import type { Workload } from './workload.js';

export const BACKENDS = { webgl2: 'WebGL2', webgpu: 'WebGPU' };
export type Backend = keyof typeof BACKENDS;

/** An engine with a workload's scene built in it: no antialiasing, no tone mapping, sRGB output. */
export interface Contender {
  /** The backend that it really got. */
  readonly backend: string;
  /** Gives each box its position. */
  move?(positions: Float64Array): void;
  /** Gives each box its rotation. */
  turn?(rotations: Float64Array): void;
  /** Removes a box for good, and makes a new one. */
  replace?(box: number): void;
  moveCamera?(x: number, y: number, z: number): void;
  /** Updates and draws one frame. */
  render(): void;
}

export type CreateContender = (canvas: HTMLCanvasElement, backend: Backend, workload: Workload) => Promise<Contender>;

interface Entry {
  readonly title: string;
  /** A peer is written the plain way. An opt-in path is reported, but sets no ratio. */
  readonly role: 'ours' | 'peer' | 'opt-in';
  readonly load: () => Promise<CreateContender>;
  readonly loadCharacters?: () => Promise<CreateContender>;
  readonly runs?: (scene: Scene, backend: Backend) => boolean;
}

const threeOptIn = () => import('./contenders/three-opt-in.js');
const isFlat = ({ surface, motion }: Scene): boolean => surface === 'plain' && ['none', 'move'].includes(motion);
const isMovingOrLit = (scene: Scene): boolean => scene === SCENES.moving || scene === SCENES.lit;

const ENTRIES = {
  ours: {
    title: 'This engine',
    role: 'ours',
    load: async () => (await import('./contenders/engine.js')).create,
    loadCharacters: async () => (await import('./characters/engine.js')).create,
  },
  playcanvas: {
    title: 'PlayCanvas',
    role: 'peer',
    load: async () => (await import('./contenders/playcanvas.js')).create,
    loadCharacters: async () => (await import('./characters/playcanvas.js')).create,
  },
  three: {
    title: 'three.js',
    role: 'peer',
    load: async () => (await import('./contenders/three.js')).create,
    loadCharacters: async () => (await import('./characters/three.js')).create,
  },
  babylon: { title: 'Babylon.js', role: 'peer', load: async () => (await import('./contenders/babylon.js')).create },
  large: {
    title: 'This engine with largeWorld',
    role: 'opt-in',
    load: async () => (await import('./contenders/large-world.js')).create,
    runs: isMovingOrLit,
  },
  unclipped: {
    title: 'The same without EXT_clip_control',
    role: 'opt-in',
    load: async () => (await import('./contenders/large-world.js')).createWithoutClipControl,
    runs: (scene, backend) => isMovingOrLit(scene) && backend === 'webgl2',
  },
  instanced: {
    title: 'three.js InstancedMesh',
    role: 'opt-in',
    load: async () => (await threeOptIn()).createInstanced,
    runs: isFlat,
  },
  batched: {
    title: 'three.js BatchedMesh',
    role: 'opt-in',
    load: async () => (await threeOptIn()).createBatched,
    runs: isFlat,
  },
  bundled: {
    title: 'three.js BundleGroup',
    role: 'opt-in',
    load: async () => (await threeOptIn()).createBundled,
    runs: (scene, backend) => isFlat(scene) && backend === 'webgpu',
  },
  bare: {
    title: 'No engine',
    role: 'opt-in',
    load: async () => (await import('./contenders/bare.js')).create,
    runs: (scene) => isFlat(scene) && scene.meshes === 1 && scene.materials === 1,
  },
} satisfies Record<string, Entry>;
export type ContenderName = keyof typeof ENTRIES;

/** Ours comes first. */
export const CONTENDERS: Record<ContenderName, Entry> = ENTRIES;

/** Undefined if that contender does not run the scene. */
export function loaderFor(name: ContenderName, scene: Scene, backend: Backend): Entry['load'] | undefined {
  const { load, loadCharacters, runs } = CONTENDERS[name];
  if (runs?.(scene, backend) === false) return undefined;
  return scene.characters ? loadCharacters : load;
}
