import { expect, test } from 'vitest';
import { DEFAULT_LAYOUT, isPending, regionOf, times } from '../../testing/test/support/driver-rig.js';
import { GL } from './support/constants.js';
import { start } from './support/recording-context.js';

test('a buffer gets its hint, and a uniform buffer whole vectors', async () => {
  const { driver, log } = await start();
  driver.createBuffer({ role: 'vertex', size: 20, updates: 'static' });
  driver.createBuffer({ role: 'uniform', size: 20, updates: 'stream' });
  driver.createBuffer({ role: 'vertex', size: 4, updates: 'static', nativeHint: GL.STREAM_READ });
  expect(log.of('bufferData').map((args) => args.slice(1))).toEqual([
    [20, GL.STATIC_DRAW],
    [32, GL.STREAM_DRAW],
    [4, GL.STREAM_READ],
  ]);
});

test('an index buffer is first bound as one, with no vertex array to spoil', async () => {
  const { rig, driver, log } = await start();
  await rig.render(rig.surface(1, 1), {}, {});
  const calls = await log.during(() => driver.createBuffer({ role: 'index', size: 4, updates: 'static' }));
  expect(calls.matching(/^bind/).slice(0, 2)).toEqual([
    ['bindVertexArray', null],
    ['bindBuffer', GL.ELEMENT_ARRAY_BUFFER, expect.anything()],
  ]);
});

test('a write sends just its range, and an empty one nothing, for to GL a length of 0 is all the rest', async () => {
  const { driver, log } = await start();
  const buffer = driver.createBuffer({ role: 'vertex', size: 64, updates: 'dynamic' });
  const contents = Uint8Array.from(times(64, (index) => index));
  expect([driver.writeBuffer(buffer, contents, 8, 12), driver.writeBuffer(buffer, contents, 8, 0)]).toEqual([12, 0]);
  expect(log.of('bufferSubData')).toEqual([[GL.COPY_WRITE_BUFFER, 8, contents, 8, 12]]);
});

test('a storage buffer is rows of 2,048 texels, with its size in the last', async () => {
  const { driver, log } = await start();
  const words = Uint32Array.from(times(4 * 2048 * 3 + 9, (index) => index + 1));
  const size = words.byteLength;
  const buffer = driver.createBuffer({ role: 'storage', size, updates: 'dynamic' });
  expect(log.of('texStorage2D').at(-1)).toEqual([GL.TEXTURE_2D, 1, GL.RGBA32UI, 2048, 4]);
  const first = 4 * 2000;
  expect(driver.writeBuffer(buffer, new Uint8Array(words.buffer), 4 * first + 4, size - 4 * first - 4)).toBe(
    size - 4 * first + 12,
  );
  const texture = new Uint32Array(4 * 2048 * 4);
  for (const [, , x, y, width, height, , , data, offset] of log.of('texSubImage2D')) {
    expect(x + width).toBeLessThanOrEqual(2048);
    texture.set(data.subarray(offset, offset + 4 * width * height), 4 * (2048 * y + x));
  }
  const expected = new Uint32Array(texture.length).fill(size, -4);
  expected.set(words.subarray(first), first);
  expect(texture.join()).toBe(expected.join());
});

// Table 3.2 of OpenGL ES 3.0, and the arrays that WebGL2 demands for its types.
test.each([
  ['r8unorm', GL.R8, GL.RED, GL.UNSIGNED_BYTE, Uint8Array],
  ['rgba8unorm-srgb', GL.SRGB8_ALPHA8, GL.RGBA, GL.UNSIGNED_BYTE, Uint8Array],
  ['rg16float', GL.RG16F, GL.RG, GL.HALF_FLOAT, Uint16Array],
  ['rgba32float', GL.RGBA32F, GL.RGBA, GL.FLOAT, Float32Array],
  ['rg11b10ufloat', GL.R11F_G11F_B10F, GL.RGB, GL.UNSIGNED_INT_10F_11F_11F_REV, Uint32Array],
  ['rg8uint', GL.RG8UI, GL.RG_INTEGER, GL.UNSIGNED_BYTE, Uint8Array],
  ['r32uint', GL.R32UI, GL.RED_INTEGER, GL.UNSIGNED_INT, Uint32Array],
  ['rgba32sint', GL.RGBA32I, GL.RGBA_INTEGER, GL.INT, Int32Array],
  ['depth16unorm', GL.DEPTH_COMPONENT16, GL.DEPTH_COMPONENT, GL.UNSIGNED_SHORT, Uint16Array],
  ['depth24plus-stencil8', GL.DEPTH24_STENCIL8, GL.DEPTH_STENCIL, GL.UNSIGNED_INT_24_8, Uint32Array],
])(
  '%s is stored and uploaded as GL demands, even from unaligned bytes',
  async (format, internal, channels, type, array) => {
    const { rig, log } = await start();
    const bytes = Uint8Array.from(times(17, (index) => index)).subarray(1);
    rig.texture({ format }, bytes);
    expect(log.of('texStorage2D').at(-1)).toEqual([GL.TEXTURE_2D, 1, internal, 1, 1]);
    expect(log.of('texSubImage2D')).toEqual([
      [GL.TEXTURE_2D, 0, 0, 0, 1, 1, channels, type, new array(bytes.slice().buffer), 0],
    ]);
    expect(log.of('pixelStorei')).toEqual([[GL.UNPACK_ALIGNMENT, 1]]);
  },
);

test('a cube is uploaded face by face, and an array at once', async () => {
  const { rig, log } = await start();
  for (const dimension of ['cube', '2d-array']) {
    rig.texture({ dimension, format: 'r16float', width: 2, height: 2, layers: 6 }, new Uint16Array(24));
  }
  const faces = log.of('texSubImage2D').map((args) => [args[0], args[9]]);
  expect(faces).toEqual(times(6, (face) => [GL.TEXTURE_CUBE_MAP_POSITIVE_X + face, 4 * face]));
  expect(log.of('texSubImage3D').map((args) => args.slice(0, 8))).toEqual([[GL.TEXTURE_2D_ARRAY, 0, 0, 0, 0, 2, 2, 6]]);
});

test('a compressed format turns its extension on, and its small levels end where the level does', async () => {
  const { rig, driver, log } = await start({ extensions: ['WEBGL_compressed_texture_s3tc'] });
  const texture = rig.texture({ format: 'bc1-rgba-unorm', width: 8, height: 8, levels: 4 });
  expect(log.of('getExtension').at(-1)).toEqual(['WEBGL_compressed_texture_s3tc']);
  const block = new Uint8Array(8);
  driver.writeTexture(texture.handle, regionOf(texture, { level: 2, width: 4, height: 4 }), block);
  expect(log.of('compressedTexSubImage2D')).toEqual([
    [GL.TEXTURE_2D, 2, 0, 0, 2, 2, GL.COMPRESSED_RGBA_S3TC_DXT1_EXT, block, 0, 8],
  ]);
});

test('flipping is turned off again after an image', async () => {
  const { rig, driver, log } = await start();
  const texture = rig.texture({});
  const image = { width: 1, height: 1 };
  expect((await log.during(() => driver.writeImage(texture.handle, regionOf(texture), image, true))).calls).toEqual([
    ['pixelStorei', GL.UNPACK_FLIP_Y_WEBGL, true],
    ['pixelStorei', GL.UNPACK_COLORSPACE_CONVERSION_WEBGL, GL.BROWSER_DEFAULT_WEBGL],
    ['texSubImage2D', GL.TEXTURE_2D, 0, 0, 0, 1, 1, GL.RGBA, GL.UNSIGNED_BYTE, image],
    ['pixelStorei', GL.UNPACK_FLIP_Y_WEBGL, false],
  ]);
});

test.each(['2d', '2d-array', 'cube', '3d'])('no draw of %s mipmaps samples its own target', async (dimension) => {
  const { rig, driver, log } = await start();
  const layers = dimension === '2d' ? 1 : 6;
  const { handle } = rig.texture({ dimension, width: 5, height: 5, layers, levels: 3 });
  const attached = new Map();
  const written = [];
  const sizes = [];
  let framebuffer: unknown;
  let sampled: unknown;
  let size: unknown;
  for (const [name, ...args] of (await log.during(() => driver.generateMipmaps(handle))).calls) {
    if (name === 'bindFramebuffer') framebuffer = args[1];
    else if (name === 'framebufferTexture2D') attached.set(framebuffer, args.slice(3, 5));
    else if (name === 'framebufferTextureLayer') attached.set(framebuffer, args.slice(2, 4));
    else if (name === 'bindTexture') sampled = args[1];
    else if (name === 'uniform3i') size = args.slice(1).join();
    else if (name === 'shaderSource') expect(args[1]).not.toContain('textureSize');
    else if (name === 'drawArrays') {
      const [target, level] = attached.get(framebuffer);
      expect(sampled).not.toBe(target);
      if (target === handle.native) written.push(level);
      else sizes.push(size);
    }
  }
  const volume = dimension === '3d';
  expect(written).toEqual(volume ? [1, 1, 1, 2] : [1, 2].flatMap((level) => times(layers, () => level)));
  expect([...new Set(sizes)]).toEqual(volume ? ['5,5,6', '2,2,3'] : ['5,5,1', '2,2,1']);
});

test('the scratch texture for mipmaps is kept only for a texture that is filled again, and goes with it', async () => {
  const { rig, driver, context, log } = await start();
  const textures = () => [...context.live].filter(({ made }) => made === 'createTexture').length;
  const before = textures();
  const { handle } = rig.texture({ width: 4, height: 4, levels: 3 });
  driver.generateMipmaps(handle);
  expect(textures()).toBe(before + 1);
  driver.generateMipmaps(handle);
  expect((await log.during(() => driver.generateMipmaps(handle))).of('createTexture')).toEqual([]);
  driver.destroyTexture(handle);
  expect(textures()).toBe(before);
  expect([...context.live].filter(({ made }) => made === 'createFramebuffer')).toEqual([]);
});

test('a sampler gets every setting', async () => {
  const { rig, log } = await start({ extensions: ['EXT_texture_filter_anisotropic'] });
  const settingsOf = async (options) => {
    const calls = await log.during(() => rig.sampled({}, options));
    return Object.fromEntries(calls.matching(/^samplerParameter/).map((call) => call.slice(2)));
  };
  const linear = { magFilter: 'linear', minFilter: 'linear', mipFilter: 'linear' };
  const wrap = ['repeat', 'mirror-repeat', 'clamp-to-edge'];
  expect(await settingsOf({ ...linear, wrap, anisotropy: 4, compare: 'greater-equal' })).toEqual({
    [GL.TEXTURE_WRAP_S]: GL.REPEAT,
    [GL.TEXTURE_WRAP_T]: GL.MIRRORED_REPEAT,
    [GL.TEXTURE_WRAP_R]: GL.CLAMP_TO_EDGE,
    [GL.TEXTURE_MAG_FILTER]: GL.LINEAR,
    [GL.TEXTURE_MIN_FILTER]: GL.LINEAR_MIPMAP_LINEAR,
    [GL.TEXTURE_COMPARE_MODE]: GL.COMPARE_REF_TO_TEXTURE,
    [GL.TEXTURE_COMPARE_FUNC]: GL.GEQUAL,
    [GL.TEXTURE_MAX_ANISOTROPY_EXT]: 4,
  });
  const plain = await settingsOf({ mipFilter: 'none' });
  expect(plain[GL.TEXTURE_MIN_FILTER]).toBe(GL.NEAREST);
  expect(Object.keys(plain)).toHaveLength(5);
  expect((await settingsOf({ minFilter: 'linear' }))[GL.TEXTURE_MIN_FILTER]).toBe(GL.LINEAR_MIPMAP_NEAREST);
});

test('readback goes by way of a buffer, which is fetched only after its fence, and freed', async () => {
  const { rig, context, log } = await start();
  const texture = rig.texture({ width: 4, height: 4 });
  const before = [...context.live];
  Object.assign(context, { signalled: false, pixels: [1, 2, 3, 4, 5, 6, 7, 8] });
  const read = rig.read(texture, { x: 1, y: 2, width: 2, height: 1 });
  expect(log.of('readPixels')).toEqual([[1, 2, 2, 1, GL.RGBA, GL.UNSIGNED_BYTE, 0]]);
  expect(log.names.slice(-3)).toEqual(['fenceSync', 'flush', 'getSyncParameter']);
  expect(await isPending(read)).toBe(true);
  expect(log.matching(/^(getBufferSubData|getError)/)).toEqual([]);
  context.signalled = true;
  expect([...(await read)]).toEqual(context.pixels);
  expect([...context.live]).toEqual(before);
});

test.each([
  ['rg8unorm', GL.RGBA, GL.UNSIGNED_BYTE, [1, 2, 0, 255], Uint8Array.of(1, 2)],
  ['r8uint', GL.RGBA_INTEGER, GL.UNSIGNED_INT, [200, 0, 0, 1], Uint8Array.of(200)],
  ['rg32sint', GL.RGBA_INTEGER, GL.INT, [-5, 6, 0, 1], Int32Array.of(-5, 6)],
  ['rgba16float', GL.RGBA, GL.FLOAT, [-2, 65504, 2 ** -24, Infinity], Uint16Array.of(0xc000, 0x7bff, 1, 0x7c00)],
  ['rg11b10ufloat', GL.RGBA, GL.FLOAT, [1, 2, 0.5, 1], Uint32Array.of(0x3c0 | (0x400 << 11) | (0x1c0 << 22))],
])('%s is read in the way that GL guarantees, and packed again', async (format, channels, type, pixels, expected) => {
  const { rig, context, log } = await start();
  context.pixels = pixels;
  expect(await rig.read(rig.texture({ format }))).toEqual(new Uint8Array(expected.buffer));
  expect(log.of('readPixels')[0].slice(4, 6)).toEqual([channels, type]);
});

test('errors are reported at readback, by name', async () => {
  const { rig, context } = await start();
  context.errors.push(GL.INVALID_VALUE, GL.CONTEXT_LOST_WEBGL, GL.OUT_OF_MEMORY);
  await rig.read(rig.texture({}));
  expect(rig.errors).toEqual([expect.stringContaining('INVALID_VALUE'), expect.stringContaining('OUT_OF_MEMORY')]);
});

test('destroying a thing deletes every GL object that it made', async () => {
  const { rig, driver, context } = await start();
  const before = [...context.live];
  const buffers = ['vertex', 'index', 'uniform', 'storage'].map((role) => rig.buffer(role, new Uint32Array(4)));
  const [color, depth] = [rig.texture({}), rig.texture({ format: 'depth24plus' })];
  const { target } = rig.surfaceOn([color], { depth, samples: 4 });
  const input = driver.createVertexInput({ layouts: [DEFAULT_LAYOUT], buffers: [{ buffer: buffers[0], offset: 0 }] });
  const { shader } = rig.shaders.get({});
  expect(context.live.size).toBe(before.length + 15);
  driver.destroyShader(shader);
  driver.destroyVertexInput(input);
  driver.destroyTarget(target);
  for (const { handle } of [color, depth]) driver.destroyTexture(handle);
  for (const buffer of buffers) driver.destroyBuffer(buffer);
  expect([...context.live]).toEqual(before);
});
