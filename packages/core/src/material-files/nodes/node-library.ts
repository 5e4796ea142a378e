import { AssetLoadError, AssetNotFoundError } from '../../base/asset-errors.js';
import type { MaterialAssets } from '../material-assets.js';
import { warnerFor } from '../syntax/statements.js';
import type { ShaderNodeDefinition } from './definition.js';
import { readDefinitions } from './files/read-definitions.js';
import type { NodeGraph } from './graph.js';

/** The definitions in a `.j3sn` file, or the function nodes in a GLSL file. */
export async function loadNodeDefinitions(assets: MaterialAssets, path: string): Promise<ShaderNodeDefinition[]> {
  return readDefinitions(await assets.loadText(path), path, warnerFor(assets));
}

/** Holds the definitions that graphs name, so that checking them again and again need not wait. */
export class NodeLibrary {
  readonly #assets: MaterialAssets;
  readonly #files = new Map<string, readonly ShaderNodeDefinition[] | Error>();

  constructor(assets: MaterialAssets) {
    this.#assets = assets;
  }

  /** Loads these files, or those that a graph names. One that fails is a fault of the nodes that name it. */
  async load(wanted: Pick<NodeGraph, 'techniques'> | readonly string[]): Promise<void> {
    const paths = new Set(
      'techniques' in wanted
        ? wanted.techniques.flatMap(({ nodes }) => nodes.flatMap(({ path }) => path ?? []))
        : wanted,
    );
    const missing = [...paths].filter((path) => !Array.isArray(this.#files.get(path)));
    await Promise.all(
      missing.map(async (path) => {
        const loaded = await loadNodeDefinitions(this.#assets, path).catch((error: unknown) => {
          if (error instanceof AssetLoadError || error instanceof AssetNotFoundError) return error;
          return new AssetLoadError(path, (error as Error).message, { cause: error });
        });
        this.#files.set(path, loaded);
      }),
    );
  }

  /** The definitions of a file that `load` was given, or why there are none. */
  definitionsIn(path: string): readonly ShaderNodeDefinition[] | Error {
    return this.#files.get(path) ?? new Error(`${path} is not loaded yet. Await library.load(graph) first.`);
  }
}
