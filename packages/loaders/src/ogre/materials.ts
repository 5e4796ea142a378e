import { type AssetInfo, AssetNotFoundError, type FindOptions, type Material, type Mesh } from '@engine/core';
import { Memo } from '../memo.js';
import { quote } from '../shared/text.js';
import type { Place, Warnings } from '../shared/warnings.js';
import { Block, type Globals } from './block.js';
import { headingOf, parseScript, type Statement } from './material-script.js';
import { paint } from './paint.js';

/** What else scripts define. A material that uses a program has a warning of its own. */
const OTHER_DEFINITIONS = /_program$|^(shared_params|sampler|particle_system|compositor)$/;

/** The materials of one model or scene. Ogre finds them by name in every script, and we cannot list a server's files. */
export class OgreMaterials {
  readonly #file: AssetInfo;
  readonly #warnings: Warnings;
  readonly #definitions = new Map<string, Statement>();
  readonly #variables = new Map<string, string>();
  readonly #asked = new Set<string>();
  readonly #parsed = new Set<string>();
  readonly #materials = new Memo<Promise<Material>>();

  constructor(file: AssetInfo, warnings: Warnings) {
    this.#file = file;
    this.#warnings = warnings;
  }

  /** Reads a script that a file names, and those that it imports. */
  async read(reference: string, place: Place): Promise<void> {
    const missing = await this.#read(reference, { namedIn: place.path });
    if (missing) this.#warnings.add(place, `a material script is skipped. ${missing.message}`);
  }

  /** Reads a script beside a file, if it is there. */
  async guess(stem: string, beside: string): Promise<void> {
    await this.#read(`./${stem}.material`, { namedIn: beside, guessed: true });
  }

  /** `submesh` is where a mesh's file names it. */
  get(name: string, submesh: Place, mesh: Mesh): Promise<Material> {
    const surface = { lit: mesh.hasAttribute('Normal'), colored: mesh.hasAttribute('Color') };
    return this.#materials.get(JSON.stringify([name, surface]), async () => {
      const definition = name ? await this.#find(name, submesh) : undefined;
      const globals: Globals = { definitions: this.#definitions, variables: this.#variables, warnings: this.#warnings };
      const material = await paint(this.#file, new Block(definition ? [definition] : [], globals), surface);
      material.name = name;
      return material;
    });
  }

  async #find(name: string, submesh: Place): Promise<Statement | undefined> {
    const { path } = submesh;
    const [fileName = '', folder] = /^(blob|data):/.test(path) ? [] : path.split('?')[0].split('/').reverse();
    const own = /^(.*)\.mesh\.?xml$/i.exec(fileName)?.[1];
    const likely = [own, name.replace(/^.*[/\\]|[?:#%]/g, ''), folder, 'main', 'Scene'];
    const stems = [...new Set(likely.flatMap((stem) => stem || []))];
    for (const stem of stems) if (!this.#definitions.has(`material ${name}`)) await this.guess(stem, path);
    const definition = this.#definitions.get(`material ${name}`);
    if (definition) return definition;
    const scripts = stems.map((stem) => `${stem}.material`).join(', ');
    const reason = `it is in no script that a file names, nor in ${scripts} beside the mesh`;
    return void this.#warnings.add(submesh, `the material "${name}" is plain, for ${reason}.`);
  }

  /** Gives the error if the script is missing. */
  async #read(reference: string, options: FindOptions): Promise<AssetNotFoundError | undefined> {
    const key = JSON.stringify([reference, options]);
    if (this.#asked.has(key)) return undefined;
    this.#asked.add(key);
    const load = async (path: string): Promise<string[]> => [await this.#file.assets.loadText(path), path];
    const found = await this.#file.find(reference, load, options).catch((error: unknown) => {
      if (error instanceof AssetNotFoundError) return error;
      throw error;
    });
    if (found instanceof AssetNotFoundError) return found;
    const [text, path] = found;
    if (this.#parsed.has(path)) return undefined;
    this.#parsed.add(path);
    for (const statement of parseScript(text, path)) await this.#define(statement);
    return undefined;
  }

  async #define(statement: Statement): Promise<void> {
    const { keyword, words } = statement;
    const [first = '', ...rest] = words;
    if (keyword === 'import' && words.at(-1)?.trim()) await this.read(words[words.length - 1], statement);
    else if (keyword === 'set') this.#variables.set(first, rest.join(' '));
    else if (keyword === 'material' || keyword === 'abstract') {
      const definition =
        keyword === 'abstract' ? { ...statement, keyword: first.toLowerCase(), words: rest } : statement;
      const key = `${definition.keyword} ${headingOf(definition).name}`;
      if (!this.#definitions.has(key)) this.#definitions.set(key, definition);
    } else if (!OTHER_DEFINITIONS.test(keyword)) {
      this.#warnings.add(statement, `${quote(keyword)} has no meaning outside a material, and is ignored.`);
    }
  }
}
