import { fileNameOf } from './asset-path.js';
import { decodeText } from './decode-text.js';
import type { LoadOptions } from './load.js';
import { readStream } from './read-stream.js';

/** Object stores answer 403 for a file that is not there. */
const MISSING = [403, 404, 410];

export async function download(url: string, options: LoadOptions): Promise<Uint8Array | undefined> {
  const response = await fetch(url, { signal: options.signal }).catch((cause: unknown) => {
    throw new Error(`${url} could not be fetched. Check the network and the server's CORS headers.`, { cause });
  });
  if (!response.ok) {
    void response.body?.cancel();
    if (MISSING.includes(response.status)) return undefined;
    throw new Error(`The server answered ${response.status} for ${url}.`);
  }
  const size = Number(response.headers.get('content-length')) || 0;
  const bytes = response.body ? await readStream(response.body, options, size) : new Uint8Array();
  // Servers of single-page apps answer every unknown path with their page. Some also call any unknown file text/html.
  const start = decodeText(bytes.subarray(0, 256)).trimStart();
  const calledHtml = response.headers.get('content-type')?.startsWith('text/html');
  const isPage =
    /^<(!doctype html|html)/i.test(start) ||
    (calledHtml && /^<(!--|head|body|meta|title|script|link|div)/i.test(start));
  return isPage && !/\.x?html?$/i.test(fileNameOf(url)) ? undefined : bytes;
}
