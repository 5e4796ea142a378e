import { AssetLoadError } from '../base/asset-errors.js';
import type { AssetKey } from './asset-key.js';
import type { AssetLoader } from './asset-loader.js';
import type { AssetManager } from './asset-manager.js';
import { fileNameOf } from './asset-path.js';
import { decodeText } from './decode-text.js';

/** What there is to go on when a path's extension does not pick the loader. */
export interface Clues {
  readonly key: AssetKey;
  readonly format: string | undefined;
  readonly bytes: Uint8Array;
  readonly response: Response | undefined;
}

const SIGNATURE_BYTES = 65536;
const REMEDY = 'registerLoaders(assets) from @engine/loaders, or registerLoader with your own';

/** By the `format` option if there is one. Otherwise by content, then media type, then the name that a server gave. */
export function chooseLoader(
  assets: AssetManager,
  byExtension: ReadonlyMap<string, AssetLoader>,
  { key: { path, type }, format, bytes, response }: Clues,
): AssetLoader {
  const latestFirst = [...new Set(byExtension.values())].reverse();
  const known = [...byExtension.keys()].join(', ');
  if (format !== undefined) {
    const loader = assets.getLoader(`.${format}`) ?? withMediaType(latestFirst, `${format}`)[0];
    if (loader) return loader;
    throw new AssetLoadError(
      path,
      `No loader is registered for the format "${format}", only for ${known}. Call ${REMEDY}.`,
    );
  }

  const mediaType = response?.headers.get('content-type') ?? '';
  const candidates = [
    ...withSignature(latestFirst, bytes),
    ...withMediaType(latestFirst, mediaType),
    ...namesOf(response).flatMap((name) => assets.getLoader(name) ?? []),
  ];
  const named = fileNameOf(path).includes('.');
  const loader =
    candidates.find((each) => !type || !each.type || each.type === type) ??
    candidates[0] ??
    // The application's own loader of images may have no signature.
    (type === 'texture' && !named ? byExtension.get('png') : undefined);
  if (loader) return loader;
  // The name of a file on a server may be a script's, which says nothing of the loader that is missing.
  if (bytes.length === 0 && (response || !named)) throw new AssetLoadError(path, 'The file is empty.');
  const what = `${named ? 'this extension or content' : 'this content'}${mediaType && ` (${mediaType})`}`;
  throw new AssetLoadError(
    path,
    `No loader is registered for ${what}, only for ${known}. Call ${REMEDY}. Or pass \`format\`.`,
  );
}

function withSignature(loaders: readonly AssetLoader[], bytes: Uint8Array): AssetLoader[] {
  const start = bytes.subarray(0, SIGNATURE_BYTES);
  const readings = [Array.from(start, (byte) => String.fromCharCode(byte)).join(''), decodeText(start)];
  const found = loaders.flatMap((loader) =>
    readings.map((reading) => ({ loader, at: loader.signature ? reading.search(loader.signature) : -1 })),
  );
  // The earliest match wins: a binary file may hold text of another format further on.
  return found
    .filter(({ at }) => at >= 0)
    .sort((a, b) => a.at - b.at)
    .map(({ loader }) => loader);
}

function withMediaType(loaders: readonly AssetLoader[], header: string): AssetLoader[] {
  const essence = header.split(';')[0].trim().toLowerCase();
  return loaders.filter(({ mediaTypes }) => mediaTypes?.includes(essence));
}

function namesOf(response: Response | undefined): string[] {
  const offered = /filename\*?="?([^";]+)/i.exec(response?.headers.get('content-disposition') ?? '')?.[1];
  return [offered?.trim() ?? '', response?.url ?? ''];
}
