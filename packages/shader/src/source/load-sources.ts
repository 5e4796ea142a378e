import { ShaderError } from '../error.js';
import { importOf, type Line, unrollLoops } from './lines.js';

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
  const requests = new Map<string, Promise<[source: string, imports: Line[]]>>();
  const files = new Map<string, string>();

  function request(path: string): void {
    if (requests.has(path)) return;
    const pending = (async (): Promise<[string, Line[]]> => {
      const source = decode(await read(path));
      const imports = unrollLoops(path, source).filter(importOf);
      for (const line of imports) request(importOf(line) as string);
      return [source, imports];
    })();
    pending.catch(() => {});
    requests.set(path, pending);
  }

  // In the order of the text, so that the fault reported does not depend on which file arrives first.
  async function collect(path: string, importer?: Line): Promise<void> {
    if (files.has(path)) return;
    const [source, imports] = await (requests.get(path) as Promise<[string, Line[]]>).catch((cause) => {
      if (!importer || cause instanceof ShaderError) throw cause;
      const detail = cause instanceof Error ? cause.message : cause;
      throw new ShaderError(`cannot import "${path}": ${detail}`, importer, { cause });
    });
    files.set(path, source);
    for (const line of imports) await collect(importOf(line) as string, line);
  }

  paths.forEach(request);
  for (const path of paths) await collect(path);
  return files;
}

function decode(source: string | Uint8Array): string {
  if (typeof source === 'string') return source;
  let encoding = 'utf-8';
  if (source[0] === 0xff || source[1] === 0) encoding = 'utf-16le';
  else if (source[0] === 0xfe || source[0] === 0) encoding = 'utf-16be';
  return new TextDecoder(encoding).decode(source);
}
