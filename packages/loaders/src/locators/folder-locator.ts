import { type AssetLocator, InvalidArgumentError } from '@engine/core';
import { foldPath } from './path-index.js';

const NOT_A_FILE = ['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE'];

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
    const { readdir, readFile } = process.getBuiltinModule('node:fs/promises');
    const { join } = process.getBuiltinModule('node:path');
    try {
      let place = this.root;
      // Only names that a folder lists are followed, so no path leads out of the root.
      for (const segment of path.split('?')[0].split('/')) {
        const names = await readdir(place);
        const name = names.includes(segment) ? segment : names.find((other) => foldPath(other) === foldPath(segment));
        if (name === undefined) return undefined;
        place = join(place, name);
      }
      const { buffer, byteOffset, length } = await readFile(place);
      const bytes = new Uint8Array(buffer, byteOffset, length);
      // Small files share a pool.
      return length === buffer.byteLength ? bytes : bytes.slice();
    } catch (error) {
      if (NOT_A_FILE.includes((error as { code: string }).code)) return undefined;
      throw error;
    }
  }

  describe(path: string): string {
    return process.getBuiltinModule('node:path').join(this.root, path);
  }
}
