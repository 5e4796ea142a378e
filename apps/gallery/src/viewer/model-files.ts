import { type AssetLocator, AssetManager, type LoadOptions } from '@engine/core';
import { type FileLocator, registerLoaders, ZipLocator } from '@engine/loaders';
import type { Example } from '../example.js';
import { FORMATS, kindOf, SHOWN_KINDS } from './formats.js';
import { viewAsset } from './model-viewer.js';

function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** A model's paths seldom start at the root of the archive that it came in. */
function byName(zip: ZipLocator): AssetLocator {
  const paths = new Map(zip.paths.map((path) => [fileNameOf(path).toLowerCase(), path]));
  return {
    locate: (path) => zip.locate(paths.get(fileNameOf(path).toLowerCase()) ?? path),
    describe: () => 'its other folders',
  };
}

/** Makes the files, and those in any archives among them, known to the manager, and returns their paths. */
async function mount(assets: AssetManager, files: FileLocator, options: LoadOptions): Promise<string[]> {
  const { paths } = files;
  assets.registerLocator(files);
  for (const path of paths.filter((name) => /\.zip$/i.test(name))) {
    const zip = await ZipLocator.open(await assets.loadBytes(path, options), path);
    assets.registerLocator(zip).registerLocator(byName(zip));
    paths.push(...zip.paths);
  }
  return paths;
}

/** The files of the most wanted kind. A scene comes before the meshes that it places. */
function candidatesAmong(assets: AssetManager, paths: readonly string[]): string[] {
  const isOf = (type: string, path: string): boolean => {
    const loader = assets.getLoader(path);
    return loader !== undefined && kindOf(loader) === type;
  };
  const rank = (path: string): number => Number(/\.j3f$/i.test(path)) - Number(/\.scene$/i.test(path));
  const groups = SHOWN_KINDS.map((type) => paths.filter((path) => isOf(type, path)).sort());
  return groups.find((group) => group.length > 0)?.sort((a, b) => rank(a) - rank(b)) ?? [];
}

/** Files that the user has given, and those among them that are worth showing. */
export class ModelFiles {
  /** At least one. */
  readonly paths: readonly string[];
  readonly #assets: AssetManager;

  private constructor(assets: AssetManager, paths: readonly string[]) {
    this.#assets = assets;
    this.paths = paths;
  }

  static async open(files: FileLocator, options: LoadOptions, warn: (message: string) => void): Promise<ModelFiles> {
    const assets = registerLoaders(new AssetManager());
    assets.on('warning', warn);
    const all = await mount(assets, files, options);
    const paths = candidatesAmong(assets, all);
    if (paths.length > 0) return new ModelFiles(assets, paths);
    const names = all.slice(0, 5).join(', ') || 'an empty folder';
    throw new Error(`There is nothing of a known format in what was given: ${names}.\n${FORMATS}`);
  }

  async view(path: string, options: LoadOptions): Promise<Example> {
    const description = this.paths.length > 1 ? `One of ${this.paths.length} among your files.` : 'Your file.';
    return { title: fileNameOf(path), description, ...(await viewAsset(this.#assets, path, options)) };
  }
}
