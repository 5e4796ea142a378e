import { describe, expect, test } from 'vitest';
import { DeviceLimitError, DisposedError, InvalidArgumentError } from '../../src/base/errors.js';
import {
  FrameBuffer,
  stackImages,
  Texture2D,
  Texture3D,
  TextureArray,
  TextureCubeMap,
} from '../../src/data/texture/index.js';

const bytes = (length) => Uint8Array.from({ length }, (_, i) => i + 1);
const blank = (options = {}) => new Texture2D({ width: 4, height: 4, ...options });
const bitmap = (width, height) => ({ width, height, close() {} });

describe('making a texture', () => {
  test('pictures are mipmapped by default, and blank textures and canvases are not', () => {
    expect(blank({ data: bytes(64) }).minFilter).toBe('Trilinear');
    expect(new Texture2D({ source: bitmap(2, 2) }).minFilter).toBe('Trilinear');
    expect(blank().minFilter).toBe('BilinearNoMipMaps');
    expect(new Texture2D({ source: { width: 2, height: 2, getContext() {} } }).minFilter).toBe('BilinearNoMipMaps');
  });

  test('floats given for a half-float format are converted', () => {
    const { image } = new Texture2D({
      width: 4,
      height: 1,
      format: 'r16float',
      data: Float32Array.of(1, -2, 0.5, 65504),
    });
    expect(image.getData()).toEqual(Uint16Array.of(0x3c00, 0xc000, 0x3800, 0x7bff));
  });

  test('raw bytes at any offset are read as the format’s own type', () => {
    const raw = Uint8Array.of(9, 0, 0, 0x80, 0x3f).subarray(1);
    expect(new Texture2D({ width: 1, height: 1, format: 'r32float', data: raw }).image.getData()).toEqual(
      Float32Array.of(1),
    );
  });

  test('layers are counted from an array of data, and joined in order', () => {
    const { image } = new TextureArray({
      width: 2,
      height: 1,
      format: 'r8unorm',
      data: [Uint8Array.of(1, 2), Uint8Array.of(3, 4)],
    });
    expect([image.layers, ...image.getData()]).toEqual([2, 1, 2, 3, 4]);
  });

  test('a clone shares the image and has its own sampling', () => {
    const cube = new TextureCubeMap({ width: 2, wrap: 'Repeat', wrapT: 'MirroredRepeat' });
    const clone = cube.clone();
    clone.wrapS = 'EdgeClamp';
    expect(clone).toBeInstanceOf(TextureCubeMap);
    expect(clone.image).toBe(cube.image);
    expect([cube.wrapS, clone.wrapS, clone.wrapT, clone.wrapR]).toEqual([
      'Repeat',
      'EdgeClamp',
      'MirroredRepeat',
      'Repeat',
    ]);
  });

  test('stackImages keeps order and mipmaps', () => {
    const slice = (value) =>
      new Texture2D({
        width: 2,
        height: 1,
        format: 'r8unorm',
        data: Uint8Array.of(value, value),
        mipmaps: [Uint8Array.of(value + 1)],
      }).image;
    const { image } = new TextureArray({ image: stackImages('2d-array', [slice(10), slice(20)]) });
    expect([[...image.getData(0)], [...image.getData(1)]]).toEqual([
      [10, 10, 20, 20],
      [11, 21],
    ]);
    expect(stackImages('3d', [slice(1), slice(2)]).levels).toBe(1);
  });
});

describe('bad input', () => {
  test.each([
    [() => new Texture2D({ height: 4 }), /width must be a whole number.*undefined/],
    [() => blank({ width: 0 }), /width must be a whole number of at least 1, but is 0/],
    [() => blank({ height: 1.5, name: 'wall' }), /^Texture "wall": height/],
    [() => blank({ format: 'rgb8' }), /"rgb8" is no texture format/],
    [() => blank({ data: bytes(48) }), /4×4 texels of "rgba8unorm" take 64 values, but got 48/],
    [() => blank({ data: new Float32Array(64) }), /takes a Uint8Array, but got Float32Array/],
    [() => blank({ data: [...bytes(64)] }), /takes a Uint8Array, but got Array/],
    [() => blank({ data: bytes(64), mipmaps: [bytes(4)] }), /level 1: 2×2 texels/],
    [() => blank({ levels: 4 }), /levels must be a whole number from 1 to 3/],
    [() => blank({ format: 'depth16unorm', data: bytes(32) }), /depth texture takes no data/],
    [() => blank({ format: 'bc1-rgba-unorm', width: 6 }), /multiples of 4/],
    [() => blank({ wrap: 'Clamp' }), /"Clamp".*Repeat, MirroredRepeat, EdgeClamp/],
    [() => blank({ minFilter: 'toString' }), /minFilter/],
    [() => blank({ anisotropicFilter: Number.NaN }), /anisotropicFilter/],
    [() => blank({ image: blank().image, data: bytes(64) }), /either an image/],
    [() => blank({ flipY: true }), /flipY is for sources/],
    [() => new TextureCubeMap({ width: 4, height: 2 }), /must be square/],
    [() => new TextureCubeMap({ width: 1, data: [bytes(4)] }), /6 layers, but got 1/],
    [() => new TextureCubeMap({ image: blank().image }), /needs a cube/],
    [() => new Texture3D({ width: 4, height: 4, depth: 4, format: 'depth24plus' }), /3D texture cannot be/],
    [() => new Texture2D({ source: { width: 1, height: 1 } }), /createImageBitmap/],
    [() => new Texture2D({ source: bitmap(1, 1), flipY: true }), /imageOrientation/],
    [() => new Texture2D({ source: bitmap(1, 1), format: 'r8unorm' }), /needs the format "rgba8unorm"/],
    [() => new TextureArray({ source: [bitmap(2, 2), bitmap(2, 1)] }), /source 1 is 2×1/],
    [() => stackImages('2d-array', [blank().image, blank({ width: 2 }).image]), /image 1 is 2d, 2×4/],
    [() => new FrameBuffer({ width: 4 }), /height must be/],
    [() => new FrameBuffer({ width: 4, height: 4, samples: 2 }), /1 or 4/],
    [() => new FrameBuffer({ width: 4, height: 4, colors: [], depth: false }), /needs a colour texture or depth/],
    [
      () => new FrameBuffer({ colors: [blank(), blank({ width: 2 })] }),
      /colors\[1\] is 2×4, but the frame buffer is 4×4/,
    ],
    [() => new FrameBuffer({ colors: [null] }), /colors\[0\] must be a texture/],
    [() => new FrameBuffer({ colors: Array(2).fill(blank()) }), /same layer and level/],
    [() => new FrameBuffer({ colors: [blank({ format: 'depth32float' })] }), /colors\[0\] cannot be/],
    [() => new FrameBuffer({ depth: blank() }), /format of depth/],
    [() => new FrameBuffer({ colors: [{ texture: blank(), level: 1 }] }), /with `levels`/],
    [() => new FrameBuffer({ colors: [{ texture: new TextureCubeMap({ width: 4 }), layer: 6 }] }), /from 0 to 5/],
    [() => new FrameBuffer({ colors: [blank({ format: 'r32float' })], samples: 4 }), /cannot be multisampled/],
    [() => new FrameBuffer({ colors: [new Texture2D({ source: bitmap(1, 1) })] }), /blank texture/],
  ])('%s', (make, message) => {
    expect(make).toThrow(InvalidArgumentError);
    expect(make).toThrow(message);
  });

  test('a size that no device has is refused before anything is allocated', () => {
    expect(() => blank({ width: 1e6, height: 1e6 })).toThrow(DeviceLimitError);
  });

  test('a refused write or setting changes nothing', () => {
    const texture = blank({ data: bytes(64) });
    const { image } = texture;
    expect(() => image.write(bytes(16), { x: 3, width: 2, height: 2 })).toThrow(/width at x = 3 must be .* 1 to 1/);
    expect(() => image.write(bytes(12), { width: 2, height: 2 })).toThrow(/take 16 values/);
    expect(() => image.write(bytes(16), { level: 1 })).toThrow(/level/);
    expect(() => texture.setSampling({ wrap: 'Repeat', magFilter: 'Trilinear' })).toThrow(/magFilter/);
    expect([image.getData(), image.version, texture.wrapS]).toEqual([bytes(64), 0, 'EdgeClamp']);
  });

  test('a write must not split a compressed block', () => {
    const { image } = blank({ width: 8, format: 'bc1-rgba-unorm' });
    expect(() => image.write(bytes(8), { x: 2, width: 4 })).toThrow(/splits a 4×4 block/);
    image.write(bytes(8), { x: 4 });
    expect([...image.getData()]).toEqual([...new Uint8Array(8), ...bytes(8)]);
  });

  test('a disposed texture cannot be used', () => {
    const texture = blank();
    texture.dispose();
    expect(() => texture.clone()).toThrow(DisposedError);
    expect(() => new FrameBuffer({ colors: [texture] })).toThrow(DisposedError);
  });
});
