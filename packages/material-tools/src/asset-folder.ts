import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { AssetLocator } from '@engine/core';

const NOT_A_FILE = ['ENOENT', 'ENOTDIR', 'EISDIR'];

/** A folder on disk as the root of asset paths. */
export class AssetFolder implements AssetLocator {
  readonly root: string;

  constructor(root: string) {
    this.root = resolve(root);
  }

  /** The asset paths of the files with one of these extensions, sorted. Hidden folders and packages are left out. */
  list(...extensions: string[]): string[] {
    const walk = (prefix: string): string[] =>
      readdirSync(join(this.root, prefix), { withFileTypes: true }).flatMap((entry) => {
        const { name } = entry;
        if (name.startsWith('.') || name === 'node_modules') return [];
        if (entry.isDirectory()) return walk(`${prefix}${name}/`);
        return extensions.some((extension) => name.toLowerCase().endsWith(`.${extension}`)) ? prefix + name : [];
      });
    return walk('').sort();
  }

  async locate(path: string): Promise<Uint8Array | undefined> {
    try {
      return new Uint8Array(await readFile(this.describe(path)));
    } catch (error) {
      if (NOT_A_FILE.includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
      throw error;
    }
  }

  describe(path: string): string {
    return join(this.root, path);
  }
}
