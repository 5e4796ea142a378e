import { ShaderError } from '../error.js';
import { importOf, type Line, readLines } from './lines.js';

// Every JavaScript host has it, but its declaration comes only with the DOM's or Node's.
declare const TextDecoder: new (encoding: string) => { decode(bytes: Uint8Array): string };

/**
 * Reads `paths` and all that they import, each once and in parallel, for `ProgramSource.files`.
 * Bytes are decoded as UTF-16 if they look like it, else as UTF-8.
 */
export async function loadSources(
  paths: readonly string[],
  read: (path: string) => Promise<string | Uint8Array>,
): Promise<Map<string, string>> {
  const files = new Map<string, string>();

  async function load(path: string, importer?: Line): Promise<void> {
    if (files.has(path)) return;
    files.set(path, '');
    let source: string;
    try {
      source = decode(await read(path));
    } catch (cause) {
      if (!importer) throw cause;
      const detail = cause instanceof Error ? cause.message : cause;
      throw new ShaderError(`cannot import "${path}": ${detail}`, importer, { cause });
    }
    files.set(path, source);
    await Promise.all(
      readLines(path, source).flatMap((line) => {
        const imported = importOf(line);
        return imported ? load(imported, line) : [];
      }),
    );
  }

  await Promise.all(paths.map((path) => load(path)));
  return files;
}

function decode(source: string | Uint8Array): string {
  if (typeof source === 'string') return source;
  let encoding = 'utf-8';
  if (source[0] === 0xff || source[1] === 0) encoding = 'utf-16le';
  else if (source[0] === 0xfe || source[0] === 0) encoding = 'utf-16be';
  return new TextDecoder(encoding).decode(source);
}
