import { randomUUID } from 'node:crypto';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/** The bytes of a file, or the files of a folder by name. */
export type Contents = Uint8Array | ReadonlyMap<string, Uint8Array>;

/** Writes a file or folder, and the folders above it. Whenever the process ends, the path never holds only a part. */
export async function writeWhole(path: string, contents: Contents): Promise<void> {
  const [partial, former] = ['partial', 'former'].map((state) => join(dirname(path), `.${randomUUID()}.${state}`));
  await mkdir(dirname(path), { recursive: true });
  try {
    if (ArrayBuffer.isView(contents)) await writeFile(partial, contents);
    else {
      await mkdir(partial);
      for (const [name, bytes] of contents) await writeFile(join(partial, name), bytes);
      // A folder cannot replace another. If there is none, or it cannot be moved, the next step tells.
      await rename(path, former).catch(() => {});
    }
    await rename(partial, path);
  } finally {
    for (const leftover of [partial, former]) await rm(leftover, { recursive: true, force: true });
  }
}
