import { statSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { InvalidArgumentError } from '@engine/core';
import { FolderLocator } from '@engine/loaders';

/** A folder whose files can also be named by their absolute paths or `file:` URLs. Nothing outside it can be read. */
export class DiskLocator extends FolderLocator {
  /** The asset manager hands the URLs below this to `locateUrl`. */
  readonly base: string;
  /** How the asset manager spells the start of an absolute path in the folder: without a leading slash. */
  readonly #prefix: string;

  constructor(root: string | URL) {
    super(root);
    if (!statSync(this.root, { throwIfNoEntry: false })?.isDirectory()) {
      throw new InvalidArgumentError(`${this.root} is not a folder. Give the folder at which asset paths start.`);
    }
    const folder = join(this.root, sep);
    this.base = pathToFileURL(folder).href;
    this.#prefix = folder.replaceAll(sep, '/').replace(/^\//, '');
  }

  override async locate(path: string): Promise<Uint8Array | undefined> {
    const bytes = await super.locate(path);
    return bytes || !path.startsWith(this.#prefix) ? bytes : super.locate(path.slice(this.#prefix.length));
  }

  locateUrl(url: string): Promise<Uint8Array | undefined> {
    return super.locate(relative(this.root, fileURLToPath(url)).replaceAll(sep, '/'));
  }
}
