import type { LoadOptions } from './load.js';

/** Reads a stream to its end. `expected` is only a guess at its size, as a compressed response's length is. */
export async function readStream(
  stream: ReadableStream<Uint8Array>,
  { signal, onProgress }: LoadOptions,
  expected = 0,
): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let loaded = 0;
  const write = (chunk: Uint8Array): void => {
    chunks.push(chunk);
    loaded += chunk.length;
    onProgress?.({ loaded, total: Math.max(loaded, expected) });
  };
  await stream.pipeTo(new WritableStream({ write }), { signal });
  const bytes = new Uint8Array(loaded);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}
