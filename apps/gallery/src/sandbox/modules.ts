import { transform } from 'sucrase';
import { resolveImport } from '../source/resolve-import.js';

type Exports = Record<string, unknown>;

/** What edited code may import. Each is fetched only if it does. */
const PACKAGES: Readonly<Record<string, () => Promise<Exports>>> = {
  '@engine/animation': () => import('@engine/animation'),
  '@engine/compute': () => import('@engine/compute'),
  '@engine/core': () => import('@engine/core'),
  '@engine/core/nodes': () => import('@engine/core/nodes'),
  '@engine/core/tangents': () => import('@engine/core/tangents'),
  '@engine/effects': () => import('@engine/effects'),
  '@engine/loaders': () => import('@engine/loaders'),
  '@engine/physics': () => import('@engine/physics'),
  '@engine/toolkit': () => import('@engine/toolkit'),
  '@engine/xr': () => import('@engine/xr'),
  'gl-matrix': () => import('gl-matrix'),
  iwer: () => import('iwer'),
  // Only the bundler knows where the fonts are, so this file cannot be run from its source.
  '../noto-fonts.js': () => import('../noto-fonts.js'),
};

/** Runs the first of some TypeScript files, which may import the others, and returns what it exports. */
export async function runModules(files: ReadonlyMap<string, string>): Promise<Exports> {
  const modules = new Map<string, Exports>();
  const wanted = Object.keys(PACKAGES).filter((name) => [...files.values()].some((text) => text.includes(name)));
  await Promise.all(wanted.map(async (name) => modules.set(name, await PACKAGES[name]())));

  const run = (path: string): Exports => {
    const exports: Exports = {};
    modules.set(path, exports);
    const { code } = transform(files.get(path) as string, {
      transforms: ['typescript', 'imports'],
      disableESTransforms: true,
      filePath: path,
    });
    const require = (specifier: string): Exports => {
      const target = specifier.startsWith('.') && !PACKAGES[specifier] ? resolveImport(specifier, path) : specifier;
      if (!modules.has(target) && !files.has(target))
        throw new Error(
          `${path} imports "${specifier}". It can import the gallery's files, and ${Object.keys(PACKAGES).join(', ')}.`,
        );
      return modules.get(target) ?? run(target);
    };
    new Function('require', 'exports', `${code}\n//# sourceURL=${path}`)(require, exports);
    return exports;
  };
  return run([...files.keys()][0]);
}
