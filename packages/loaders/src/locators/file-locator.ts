import type { AssetLocator, LoadOptions } from '@engine/core';
import { PathIndex } from './path-index.js';

const fileNameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** Holds files that the user has dropped or picked. One that is not at its path is found by its name alone. */
export class FileLocator implements AssetLocator {
  readonly #byPath: PathIndex<File>;
  readonly #byName: PathIndex<File>;

  /** Takes the `files` of an input, or files with their paths. */
  constructor(files: Iterable<File | readonly [path: string, file: File]>) {
    const entries = [...files].map((file) =>
      'name' in file ? ([file.webkitRelativePath || file.name, file] as const) : file,
    );
    this.#byPath = new PathIndex(entries);
    // Files chosen one by one have lost the folders that a model expects.
    this.#byName = new PathIndex(entries.map(([path, file]) => [fileNameOf(path), file]));
  }

  /** With everything inside any folders. Call it during the `drop` event, after which the items are gone. */
  static async fromDrop({ items, files }: DataTransfer): Promise<FileLocator> {
    const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
    if (!entries.some((entry) => entry.isDirectory)) return new FileLocator(files);
    const found: [string, File][] = [];
    for (const entry of entries) {
      for await (const file of walk(entry)) found.push(file);
    }
    return new FileLocator(found);
  }

  get paths(): string[] {
    return this.#byPath.paths;
  }

  async locate(path: string, options?: LoadOptions): Promise<Uint8Array | undefined> {
    const file = this.#byPath.get(path) ?? this.#byName.get(fileNameOf(path));
    options?.onProgress?.({ loaded: 0, total: file?.size ?? 0 });
    return file && new Uint8Array(await file.arrayBuffer());
  }

  describe(): string {
    return 'the chosen files';
  }
}

async function* walk(entry: FileSystemEntry): AsyncGenerator<[string, File]> {
  if (entry.isFile) {
    yield [entry.fullPath, await new Promise((...settle) => (entry as FileSystemFileEntry).file(...settle))];
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  // A reader hands out a large folder in batches, then an empty one.
  const nextBatch = (): Promise<FileSystemEntry[]> => new Promise((...settle) => reader.readEntries(...settle));
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
    for (const child of batch) yield* walk(child);
  }
}
