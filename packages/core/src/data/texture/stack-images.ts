import { InvalidArgumentError } from '../../base/errors.js';
import { describeExtent } from './texel-data.js';
import { TextureImage } from './texture-image.js';

/** Makes a cube, array or 3D image of 2D ones, such as loaded files. Later changes to their data do not reach it. */
export function stackImages(dimension: 'cube' | '2d-array' | '3d', images: readonly TextureImage[]): TextureImage {
  const [first] = images;
  if (!first) throw new InvalidArgumentError('stackImages needs at least one image.');
  for (const [index, image] of images.entries()) {
    if (image.dimension !== '2d' || describe(image) !== describe(first)) {
      throw new InvalidArgumentError(
        `stackImages needs 2d images that are alike, but image 0 is ${describe(first)} and image ${index} is ${describe(image)}.`,
      );
    }
  }
  const { name, width, height, format, colorSpace, flipY } = first;
  const files = images.every((image) => image.files.length > 0) ? images.map((image) => image.files[0]) : [];
  const shape = { name, dimension, width, height, layers: images.length, format, colorSpace, files };
  if (first.sources.length > 0) {
    return new TextureImage({ ...shape, flipY, source: images.map((image) => image.sources[0]) });
  }
  // The levels of a 3D image also halve its depth, so those of its slices are of no use.
  const length = dimension === '3d' ? 1 : first.levels;
  const [data, ...mipmaps] = Array.from({ length }, (_, level) => images.map((image) => image.getData(level)));
  return new TextureImage({ ...shape, data, mipmaps });
}

function describe(image: TextureImage): string {
  const origin =
    image.sources.length === 0 ? `${image.levels} level(s) of data` : `a${image.flipY ? ' flipped' : ''} source`;
  return `${image.dimension}, ${describeExtent(image)} "${image.format}" from ${origin}`;
}
