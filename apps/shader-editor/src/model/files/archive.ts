import { unzipSync, zipSync } from 'fflate';
import type { Needs } from './needs.js';
import { type UserFile, userFile } from './user-files.js';

const MOST_BYTES = 512 * 2 ** 20;

/** Unpacked into a folder of assets, each file lies where the material looks for it. */
export function writeArchive(name: string, text: string, needs: Needs): Uint8Array<ArrayBuffer> {
  const entries = [...needs].flatMap(([path, file]) => {
    if (file && path.split(/[/\\]/).includes('..')) throw new Error(`${path} lies outside the folder of assets.`);
    return file ? [[path.replace(/^\.?\/+/, ''), file.bytes]] : [];
  });
  const files = { [name]: new TextEncoder().encode(text), ...Object.fromEntries(entries) };
  return zipSync(files, { level: 1 }) as Uint8Array<ArrayBuffer>;
}

/** Without folders, and without the hidden files that systems add. */
export function readArchive({ name, bytes }: UserFile): UserFile[] {
  let total = 0;
  try {
    const entries = unzipSync(bytes, {
      filter(entry) {
        total += entry.originalSize;
        if (total > MOST_BYTES) throw new Error(`It holds more than ${MOST_BYTES / 2 ** 20} MB.`);
        return !/(^|[/\\])(\.[^./\\]|__MACOSX)|[/\\]$/.test(entry.name);
      },
    });
    return Object.entries(entries).map(([path, content]) =>
      userFile(path.replaceAll('\\', '/'), content as Uint8Array<ArrayBuffer>),
    );
  } catch (cause) {
    throw new Error(`${name} cannot be unpacked: ${(cause as Error).message}`, { cause });
  }
}
