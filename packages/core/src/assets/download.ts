import { fileNameOf, isOpaque } from './asset-path.js';
import { isFallbackPage } from './fallback-page.js';
import type { LocateOptions } from './locators.js';
import { readStream } from './read-stream.js';

/** Object stores answer 403 for a file that is not there. */
const MISSING = [403, 404, 410];

export async function download(
  url: string,
  request: Promise<Response>,
  options: LocateOptions,
): Promise<Uint8Array | undefined> {
  let response: Response;
  try {
    response = await request;
  } catch (cause) {
    throw new Error(whyUnreadable(url), { cause });
  }
  if (!response.ok) {
    void response.body?.cancel();
    if (MISSING.includes(response.status)) return undefined;
    const remedy = response.status === 401 ? ' Give its UrlLocator the credentials or headers that it wants.' : '';
    throw new Error(`The server answered ${response.status} for ${url}.${remedy}`);
  }
  const size = Number(response.headers.get('content-length')) || 0;
  const bytes = response.body ? await readStream(response.body, options, size) : new Uint8Array();
  if (!isOpaque(url) && !/\.x?html?$/i.test(fileNameOf(url)) && isFallbackPage(response, bytes)) return undefined;
  options.onResponse?.(response);
  return bytes;
}

function whyUnreadable(url: string): string {
  if (!isOpaque(url)) return `${url} could not be fetched. Check the network and the server's CORS headers.`;
  const cause = url.startsWith('blob:') ? 'was revoked before it was read' : 'is malformed';
  return `The address ${cause}, or the page's Content-Security-Policy lacks ${url.slice(0, 5)} in connect-src.`;
}
