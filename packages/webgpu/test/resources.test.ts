import { expect, test } from 'vitest';
import { regionOf, times } from '../../testing/test/support/driver-rig.js';
import { BUFFER, start, TEXTURE } from './support/recording-device.js';

test('a buffer gets the usage of its role, and only a uniform buffer is padded', async () => {
  const { driver } = await start();
  const made = (role, nativeUsage?) => {
    const { size, usage } = driver.createBuffer({ role, size: 20, updates: 'static', nativeUsage }).native;
    return [size, usage ^ BUFFER.COPY_DST];
  };
  expect(made('index')).toEqual([20, BUFFER.INDEX]);
  expect(made('uniform')).toEqual([32, BUFFER.UNIFORM]);
  expect(made('storage')).toEqual([20, BUFFER.STORAGE | BUFFER.COPY_SRC | BUFFER.INDIRECT]);
  expect(made('vertex', BUFFER.COPY_SRC)).toEqual([20, BUFFER.VERTEX | BUFFER.COPY_SRC]);
});

test('recorded passes are submitted before a write, which they must not see', async () => {
  const { rig, driver, log } = await start();
  const contents = new Uint8Array(64);
  const buffer = rig.buffer('vertex', contents);
  const texture = rig.texture({});
  const writes = {
    'queue.writeBuffer': () => driver.writeBuffer(buffer, contents, 8, 12),
    'queue.writeTexture': () => driver.writeTexture(texture.handle, regionOf(texture), contents),
    'queue.copyExternalImageToTexture': () => driver.writeImage(texture.handle, regionOf(texture), {}, true),
  };
  for (const [name, write] of Object.entries(writes)) {
    await rig.render(rig.surface(1, 1), {});
    expect((await log.during(() => [write(), write()])).names).toEqual(['encoder.finish', 'queue.submit', name, name]);
  }
  expect(log.of('queue.writeBuffer').at(-1)).toEqual([buffer.native, 8, contents, 8, 12]);
  expect(log.of('queue.copyExternalImageToTexture')[0][0].flipY).toBe(true);
});

test('texture rows are tightly packed, and compressed ones are whole blocks', async () => {
  const { rig, driver, log } = await start({ features: ['texture-compression-bc'] });
  const array = rig.texture({ format: 'rg16float', dimension: '2d-array', width: 8, height: 8, layers: 4 });
  const blocks = rig.texture({ format: 'bc1-rgba-unorm', width: 12, height: 12, levels: 2 });
  const data = new Uint8Array(64);
  driver.writeTexture(array.handle, { level: 0, x: 1, y: 2, layer: 1, width: 3, height: 2, layers: 2 }, data);
  driver.writeTexture(blocks.handle, regionOf(blocks, { level: 1 }), data);
  expect(log.of('queue.writeTexture')).toEqual([
    [
      { texture: array.handle.native, mipLevel: 0, origin: [1, 2, 1] },
      data,
      { bytesPerRow: 12, rowsPerImage: 2 },
      [3, 2, 2],
    ],
    [
      { texture: blocks.handle.native, mipLevel: 1, origin: [0, 0, 0] },
      data,
      { bytesPerRow: 16, rowsPerImage: 2 },
      [8, 8, 1],
    ],
  ]);
  const attachable = [array, blocks].map(({ handle }) => (handle.native.usage & TEXTURE.RENDER_ATTACHMENT) > 0);
  expect(attachable).toEqual([true, false]);
});

test('an image reaches a 3D texture by way of a 2D one, which is then freed', async () => {
  const { rig, driver, gpu, log } = await start();
  const volume = rig.texture({ dimension: '3d', layers: 2 });
  driver.writeImage(volume.handle, regionOf(volume, { layer: 1 }), {}, false);
  const [[, relay]] = log.of('queue.copyExternalImageToTexture');
  expect(log.of('encoder.copyTextureToTexture')).toEqual([
    [relay, { texture: volume.handle.native, mipLevel: 0, origin: [0, 0, 1] }, [1, 1]],
  ]);
  driver.present(rig.texture({}).handle);
  expect([...gpu.live]).not.toContain(relay.texture);
});

test('each mipmap of each layer is drawn from the level above', async () => {
  const { rig, driver, log } = await start();
  const { handle } = rig.texture({ dimension: '2d-array', width: 4, height: 4, layers: 2, levels: 3 });
  const calls = await log.during(() => driver.generateMipmaps(handle));
  const targets = calls.of('encoder.beginRenderPass').map(([{ colorAttachments }]) => colorAttachments[0].view);
  expect(targets.map((view) => `${view.baseMipLevel} ${view.baseArrayLayer}`)).toEqual(['1 0', '1 1', '2 0', '2 1']);
  const sources = calls.of('pass.setBindGroup').map(([, { entries }]) => entries[0].resource);
  expect(sources).toMatchObject([0, 0, 1, 1].map((baseMipLevel) => ({ baseMipLevel, mipLevelCount: 1 })));
  expect(calls.of('device.createRenderPipeline')).toHaveLength(1);
});

test('a sampler without mipmaps stays on level 0, yet can still minify', async () => {
  const { rig } = await start();
  const wrap = ['repeat', 'mirror-repeat', 'clamp-to-edge'];
  const { native } = rig.sampled({}, { wrap, minFilter: 'linear', mipFilter: 'none', compare: 'less' }).sampler;
  expect([native.addressModeU, native.addressModeV, native.addressModeW]).toEqual(wrap);
  expect(native).toMatchObject({ magFilter: 'nearest', minFilter: 'linear', mipmapFilter: 'nearest', compare: 'less' });
  expect(native.lodMaxClamp).toBeGreaterThan(0);
  expect(native.lodMaxClamp).toBeLessThan(0.5);
});

test('readback asks for rows of 256 bytes, returns them tightly packed, and frees its buffer', async () => {
  const { rig, gpu, log } = await start();
  const texture = rig.texture({ format: 'rg8unorm', width: 8, height: 8 });
  const before = gpu.live.size;
  gpu.mapped = Uint8Array.from(times(512, (index) => index % 250)).buffer;
  expect([...(await rig.read(texture, { x: 1, y: 2, width: 2, height: 2 }))]).toEqual([0, 1, 2, 3, 6, 7, 8, 9]);
  expect(log.of('encoder.copyTextureToBuffer')).toMatchObject([
    [
      { origin: [1, 2, 0] },
      { bytesPerRow: 256, buffer: { size: 512, usage: BUFFER.COPY_DST | BUFFER.MAP_READ } },
      [2, 2],
    ],
  ]);
  expect(log.names.slice(-4)).toEqual(['queue.submit', 'buffer.mapAsync', 'buffer.getMappedRange', 'buffer.destroy']);
  expect(gpu.live.size).toBe(before);
});

test('what recorded commands may use is destroyed only after they are submitted, and then all of it', async () => {
  const { rig, driver, gpu, log } = await start();
  const shown = rig.texture({});
  const before = [...gpu.live];
  const buffer = rig.buffer('vertex', new Uint8Array(4));
  const surface = rig.surface(1, 1, { depth: 'depth24plus', samples: 4 });
  await rig.render(surface, {});
  const destruction = await log.during(() => {
    driver.resizeBuffer(buffer, 8);
    driver.destroyBuffer(buffer);
    driver.destroyTarget(surface.target);
    driver.destroyTexture(surface.texture.handle);
  });
  expect(destruction.matching(/destroy/)).toEqual([]);
  const calls = await log.during(() => driver.present(shown.handle));
  expect(calls.matching(/submit|destroy/)[0][0]).toBe('queue.submit');
  expect([...gpu.live]).toEqual(before);
  driver.destroyTexture(shown.handle);
  expect([...gpu.live]).toEqual([]);
});
