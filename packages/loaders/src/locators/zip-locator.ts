import type { AssetLocator } from '@engine/core';
import { PathIndex } from './path-index.js';

type Extract = () => Promise<Uint8Array>;

/** Holds the files of a zip archive, and unpacks each when it is asked for. */
export class ZipLocator implements AssetLocator {
  readonly #name: string;
  readonly #files: PathIndex<Extract>;

  private constructor(name: string, files: Iterable<[string, Extract]>) {
    this.#name = name;
    this.#files = new PathIndex(files);
  }

  /** `name` is for messages. It rejects with an `AssetLoadError` if the archive's list of files is unreadable. */
  static async open(archive: Uint8Array | ArrayBuffer | Blob, name = 'the zip archive'): Promise<ZipLocator> {
    const contents = archive instanceof Blob ? await archive.arrayBuffer() : archive;
    const bytes = ArrayBuffer.isView(contents) ? contents : new Uint8Array(contents);
    const { listZip } = await import('./zip-archive.js');
    return new ZipLocator(name, await listZip(bytes, name));
  }

  get paths(): string[] {
    return this.#files.paths;
  }

  async locate(path: string): Promise<Uint8Array | undefined> {
    return this.#files.get(path)?.();
  }

  describe(): string {
    return this.#name;
  }
}
