import { type AssetLocator, InvalidArgumentError } from '@engine/core';
import { foldPath } from './path-index.js';

const NOT_A_FILE = ['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE'];

/** Whether a name cannot lead out of its folder on any operating system. */
const isPlainName = (name: string): boolean => !/^[. ]*$|[\\:]/.test(name);

/** Reads assets from a folder, under Node. Letter case matters only between names that differ in nothing else. */
export class FolderLocator implements AssetLocator {
  readonly root: string;

  constructor(root: string | URL) {
    if (!globalThis.process?.getBuiltinModule) {
      throw new InvalidArgumentError('FolderLocator needs Node. In a browser, use UrlLocator or FileLocator.');
    }
    // Not imported, so that no bundler meets Node's modules.
    const { fileURLToPath } = process.getBuiltinModule('node:url');
    this.root = process
      .getBuiltinModule('node:path')
      .resolve(/^file:/.test(`${root}`) ? fileURLToPath(root) : `${root}`);
  }

  async locate(path: string): Promise<Uint8Array | undefined> {
    const { readFile, stat } = process.getBuiltinModule('node:fs/promises');
    const { join } = process.getBuiltinModule('node:path');
    try {
      const segments = path.split('?')[0].split('/');
      // Listing a large folder for each of its files would take quadratic time.
      const asWritten = join(this.root, segments.join('/'));
      const isThere = segments.every(isPlainName) && (await stat(asWritten).catch(() => undefined))?.isFile();
      const place = isThere ? asWritten : await this.#search(segments);
      if (place === undefined) return undefined;
      const { buffer, byteOffset, length } = await readFile(place);
      const bytes = new Uint8Array(buffer, byteOffset, length);
      // Node reads small files into a shared pool, so copy those.
      return length === buffer.byteLength ? bytes : bytes.slice();
    } catch (error) {
      if (NOT_A_FILE.includes((error as { code: string }).code)) return undefined;
      throw error;
    }
  }

  /** Only names that a folder lists are followed, so no path leads out of the root. */
  async #search(segments: readonly string[]): Promise<string | undefined> {
    let place = this.root;
    for (const segment of segments) {
      const names = await process.getBuiltinModule('node:fs/promises').readdir(place);
      const folded = foldPath(segment);
      const name = names.includes(segment) ? segment : names.find((other) => foldPath(other) === folded);
      if (name === undefined) return undefined;
      place = process.getBuiltinModule('node:path').join(place, name);
    }
    return place;
  }

  describe(path: string): string {
    return process.getBuiltinModule('node:path').join(this.root, path);
  }
}
