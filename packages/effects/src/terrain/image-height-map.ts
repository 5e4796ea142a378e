import { Texture, type TextureImage } from '@engine/core';
import { scratchContext } from '@engine/core/driver';
import { checkInteger, checkNumber } from '../settings.js';
import { HeightMapError } from './height-field.js';

/** Options for `heightMapFromImage`. */
export interface HeightMapOptions {
  /** Samples along each side of the result, to which the picture is stretched. Its own width by default. */
  readonly size?: number;
  /** Multiplies the values: 0 to 255 for 8-bit pictures. 1 by default. */
  readonly heightScale?: number;
}

const GREY = [0.299, 0.587, 0.114];

/** Heights from a picture's brightness, placed as the same texture would lie on the terrain. */
export function heightMapFromImage(texture: Texture, options: HeightMapOptions = {}): Float32Array {
  if (!(texture instanceof Texture) || texture.dimension !== '2d') {
    throw new HeightMapError(`A height map is read from a 2D texture, not ${texture}. Was an await forgotten?`);
  }
  const { width, height } = texture.image;
  const { size = width, heightScale = 1 } = options;
  if (options.size === undefined && width !== height) {
    throw new HeightMapError(`The height map is ${width} × ${height}, not square. Give a size to stretch it to.`);
  }
  checkInteger("A height map's size", size, 2, 16385);
  checkNumber("A height map's heightScale", heightScale);
  const grey = readGrey(texture.image);
  const along = (row: number, x: number): number => {
    const first = grey[row * width + Math.floor(x)];
    return first + (grey[row * width + Math.ceil(x)] - first) * (x % 1);
  };
  return Float32Array.from({ length: size * size }, (_, i) => {
    const x = ((i % size) * (width - 1)) / (size - 1);
    const y = ((size - 1 - Math.floor(i / size)) * (height - 1)) / (size - 1);
    return heightScale * (along(Math.floor(y), x) * (1 - (y % 1)) + along(Math.ceil(y), x) * (y % 1));
  });
}

/** One value for each texel, from v = 0. */
function readGrey(image: TextureImage): Float32Array {
  const { width, height, format } = image;
  if (!/^(r|rg|rgba)(8unorm|32float)/.test(format)) {
    throw new HeightMapError(`A height map needs 8-bit or 32-bit float texels, not "${format}".`);
  }
  const texels = image.sources.length > 0 ? readSource(image) : image.getData();
  const channels = texels.length / (width * height);
  return Float32Array.from({ length: width * height }, (_, i) =>
    channels < 4
      ? texels[channels * i]
      : GREY[0] * texels[4 * i] + GREY[1] * texels[4 * i + 1] + GREY[2] * texels[4 * i + 2],
  );
}

function readSource({ width, height, sources, flipY }: TextureImage): Uint8ClampedArray {
  const context = scratchContext(width, height);
  if (flipY) context.setTransform(1, 0, 0, -1, 0, height);
  context.drawImage(sources[0], 0, 0);
  return context.getImageData(0, 0, width, height).data;
}
