import { cyclesIn } from './cycles.js';

/** The folders of `core/src`. Each may import only those above it. */
export const LAYERS = [
  'base', // errors, options, math, bounds
  'driver', // the contract
  'data', // buffers, structs, meshes, textures and materials, on the CPU
  'scene', // spatials, lights, cameras, controls, collision
  'stock', // the GLSL and definitions that ship with the engine
  'material-files', // reading .j3md, .j3m and shader nodes
  'assets', // finding, loading and caching files
  'gpu', // one device's copies of the data, its tables and pipelines
  'draw', // retained lists: cull, sort, batch
  'graph', // passes, and what they read and write
  'view', // viewports and processors
  'engine', // the loop, states, canvas, recovery
  // Entry points of their own, which the rest of core does without.
  'tangents',
  'authoring',
  'inspection',
  'kernels',
  'nodes',
];

/** `Control.render(renderManager, viewPort)` is jME's signature, so the scene has to name those two types. */
const UPWARD_TYPES: Record<string, string[]> = {
  'scene/spatial/control.ts': ['view/render-manager.ts', 'view/view-port.ts'],
};

export interface FileImport {
  /** Relative to `core/src`. */
  readonly file: string;
  readonly typeOnly: boolean;
}

const layerOf = (path: string) => LAYERS.indexOf(path.split('/')[0]);

/** The two folders, with one parent, at which the paths part. There are none if either file lies in that parent. */
function siblingFolders(from: string, to: string): [string, string] | undefined {
  const [a, b] = [from, to].map((path) => path.split('/').slice(0, -1));
  const depth = a.findIndex((name, index) => name !== b[index]);
  if (depth < 0 || depth >= b.length) return undefined;
  return [a.slice(0, depth + 1).join('/'), b.slice(0, depth + 1).join('/')];
}

/** Takes the imports of each file, by its path in `core/src`. Types and `import()` count like any other. */
export function layerBreaches(files: ReadonlyMap<string, readonly FileImport[]>): string[] {
  const breaches = new Set<string>();
  const folders = new Map<string, Set<string>>();
  for (const [path, imports] of files) {
    if (path === 'index.ts') continue;
    const layer = layerOf(path);
    if (layer < 0) {
      breaches.add(`core/src/${path} is in no layer`);
      continue;
    }
    for (const { file, typeOnly } of imports) {
      if (layerOf(file) === layer) {
        const [from, to] = siblingFolders(path, file) ?? [];
        if (from && to) folders.set(from, (folders.get(from) ?? new Set<string>()).add(to));
      } else if (layerOf(file) > layer || file === 'index.ts') {
        const allowed = typeOnly && UPWARD_TYPES[path]?.includes(file);
        if (!allowed) breaches.add(`core/src/${path} imports ${file}, which is in a later layer`);
      }
    }
  }
  const sorted = new Map([...folders.keys()].sort().map((folder) => [folder, [...(folders.get(folder) ?? [])].sort()]));
  return [...breaches, ...cyclesIn(sorted).map((cycle) => `cycle of core's folders: ${cycle}`)];
}
