import { type AssetInfo, AssetLoadError, AssetNotFoundError, type Material, type Mesh } from '@engine/core';
import { Memo } from '../memo.js';
import { foldersOf, rebase } from '../shared/paths.js';
import { inherit, parseScript, type Statement } from './material-script.js';
import { paint } from './paint.js';

/** The materials of one model or scene. Ogre finds them by name in every script, and we cannot list a server's files. */
export class OgreMaterials {
  readonly #file: AssetInfo;
  readonly #definitions = new Map<
    string,
    { readonly path: string; readonly parent?: string; readonly body: Statement[] }
  >();
  readonly #tried = new Set<string>();
  readonly #materials = new Memo<Promise<Material>>();

  constructor(file: AssetInfo) {
    this.#file = file;
  }

  /** Reads a script and those that it imports, if it is there. */
  async read(path: string): Promise<void> {
    if (this.#tried.has(path)) return;
    this.#tried.add(path);
    const text = await this.#file.assets.loadText(path).catch((error) => {
      if (error instanceof AssetNotFoundError) return '';
      throw error;
    });
    for (const { keyword, words, body } of parseScript(text, path)) {
      if (keyword === 'import' && words.length > 0) await this.read(beside(this.#file, path, words[words.length - 1]));
      if (keyword !== 'material' && !(keyword === 'abstract' && words[0] === 'material')) continue;
      const [name, parent] = words
        .slice(keyword === 'abstract' ? 1 : 0)
        .join(' ')
        .split(/ :\s*|: /);
      if (!this.#definitions.has(name)) this.#definitions.set(name, { path, parent, body });
    }
  }

  get(name: string, meshPath: string, mesh: Mesh): Promise<Material> {
    const surface = { lit: mesh.hasAttribute('Normal'), colored: mesh.hasAttribute('Color') };
    return this.#materials.get(JSON.stringify([name, surface]), async () => {
      const folder = foldersOf(meshPath).at(-1);
      const stem = /([^/]*)\.mesh\.?xml$/i.exec(meshPath.split('?')[0])?.[1];
      for (const guess of [stem, name.replace(/^.*[/\\]|[?:#%]/g, ''), folder, 'main', 'Scene']) {
        if (guess && name && !this.#definitions.has(name))
          await this.read(beside(this.#file, meshPath, `${guess}.material`));
      }
      if (name && !this.#definitions.has(name)) {
        this.#file.warn(`the material "${name}" is plain, for it is in none of ${[...this.#tried].join(', ')}.`);
      }
      const material = await paint(this.#file, this.#bodyOf(name, []), surface);
      material.name = name;
      return material;
    });
  }

  #bodyOf(name: string | undefined, heirs: readonly string[]): Statement[] {
    const definition = name === undefined ? undefined : this.#definitions.get(name);
    if (!definition || name === undefined) return [];
    if (heirs.includes(name)) throw new AssetLoadError(definition.path, `The material "${name}" inherits from itself.`);
    return inherit(this.#bodyOf(definition.parent, [...heirs, name]), definition.body);
  }
}

/** The path of a file in the same folder as `path`, which is the model or one of its companions. */
export function beside(model: AssetInfo, path: string, name: string): string {
  return model.resolve(rebase(`./${name}`, path, model.path));
}
