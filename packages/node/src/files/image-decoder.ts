import { type AssetInfo, type AssetLoader, AssetManager, Texture2D } from '@engine/core';

let decoder: AssetLoader | undefined;

/** Has PNG, JPEG, WebP, AVIF, GIF and BMP files decoded as a browser would. `createEngine` does this. It needs no adapter. */
export function registerImageDecoder(assets: AssetManager): AssetManager {
  const builtIn = new AssetManager().getLoader('.png') as AssetLoader;
  decoder ??= {
    ...builtIn,
    load: async (file: AssetInfo) => fill((await builtIn.load(file)) as Texture2D, file.bytes),
  };
  // A loader of the application's own stays.
  const extensions = builtIn.extensions.filter((extension) => assets.getLoader(`.${extension}`) === builtIn);
  return extensions.length > 0 ? assets.registerLoader(decoder, ...extensions) : assets;
}

/** Core's loader has checked the file, and worked out its size and which way up it goes. */
async function fill({ image: { name, width, height, files } }: Texture2D, bytes: Uint8Array): Promise<Texture2D> {
  const stored = await (bytes[0] === 'B'.charCodeAt(0) ? decodeBmp : decodeWithSharp)(bytes).catch((cause: Error) => {
    throw new Error(`The image cannot be decoded: ${cause.message}`, { cause });
  });
  const data = orient(stored, width, height, files[0].orientation ?? 1, files[0].flipY);
  return new Texture2D({ name, width, height, data, files });
}

async function decodeWithSharp(bytes: Uint8Array): Promise<Uint8Array> {
  const { default: sharp } = await import('sharp');
  // Browsers also show a file that their decoder only warns about.
  const image = sharp(bytes, { ignoreIcc: true, failOn: 'error', limitInputPixels: false });
  return image.toColourspace('srgb').ensureAlpha().raw().toBuffer();
}

async function decodeBmp(bytes: Uint8Array): Promise<Uint8Array> {
  const { data, bitPP } = (await import('bmp-ts')).decode(Buffer.from(bytes), { toRGBA: true });
  // The library leaves the low bits of 5-bit channels at 0, so white would be grey.
  if (bitPP === 16) for (let at = 0; at < data.length; at++) data[at] |= data[at] >> 5;
  // Most BMP files have no alpha, or leave it at 0.
  if (!data.some((value, at) => at % 4 === 3 && value > 0)) for (let at = 3; at < data.length; at += 4) data[at] = 255;
  return data;
}

/** Reorders RGBA texels by an Exif orientation, then puts the bottom row first if asked. The size is the result's. */
function orient(stored: Uint8Array, width: number, height: number, orientation: number, flipY: boolean): Uint8Array {
  // A buffer may not start on a word.
  const from = new Uint32Array(new Uint8Array(stored).buffer);
  if (from.length !== width * height) throw new Error('The image does not have the size that its header gives.');
  const to = new Uint32Array(from.length);
  const backwardsX = [2, 3, 6, 7].includes(orientation);
  const backwardsY = [3, 4, 7, 8].includes(orientation) !== flipY;
  const [strideX, strideY] = orientation < 5 ? [1, width] : [height, 1];
  const step = backwardsX ? -strideX : strideX;
  for (let y = 0, next = 0; y < height; y++) {
    let at = (backwardsY ? height - 1 - y : y) * strideY + (backwardsX ? (width - 1) * strideX : 0);
    for (let x = 0; x < width; x++, at += step) to[next++] = from[at];
  }
  return new Uint8Array(to.buffer);
}
