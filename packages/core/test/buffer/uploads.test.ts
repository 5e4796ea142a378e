import { describe, expect, it } from 'vitest';
import { DeviceLimitError, DisposedError, InvalidArgumentError } from '../../src/base/errors.js';
import {
  BufferUsage,
  IndexOutOfRangeError,
  MappableBuffer,
  ShaderStorageBufferObject,
  UniformBufferObject,
  UpdateHint,
} from '../../src/data/buffer/index.js';
import { Struct, StructLayout } from '../../src/data/struct/index.js';
import { createDevice } from '../support/buffer-device.js';
import { Dice } from '../support/dice.js';

const light = Struct.define({ position: 'vec3', color: 'vec4', radius: 'float' }).bind(StructLayout.std140);

async function uploaded(count) {
  const device = await createDevice();
  const buffer = new ShaderStorageBufferObject(light, { count });
  const mapping = buffer.mapStructs(light);
  const edit = (...indices) => {
    for (const index of indices) {
      mapping.sample(index);
      mapping.get().color.set([1, 2, 3, index]);
    }
    device.buffers.sync(buffer, 'storage');
    return device.takeWrites();
  };
  edit();
  return { ...device, buffer, edit };
}

describe('the cost model', () => {
  it('sends nothing when nothing changed, and little for one light of 200', async () => {
    const { edit, stats, buffer } = await uploaded(200);
    expect(edit()).toEqual({ calls: 0, bytes: 0 });
    expect(edit(77)).toEqual({ calls: 1, bytes: 128 });
    expect(stats.uploadedBytes).toBe(buffer.size + 128);
  });

  it('sends far edits apart and near ones together', async () => {
    const { edit } = await uploaded(2000);
    expect(edit(1900, 0, 1000)).toEqual({ calls: 3, bytes: 384 });
    expect(edit(10, 20, 30).calls).toBe(1);
  });

  it('sends everything at once when that is cheaper', async () => {
    const { edit, buffer } = await uploaded(2000);
    const every = (step) => Array.from({ length: 2000 / step }, (_, i) => i * step);
    expect(edit(...every(2))).toEqual({ calls: 1, bytes: buffer.size });
    expect(edit(...every(50))).toEqual({ calls: 1, bytes: buffer.size });
  });
});

it('keeps engines that sync at their own pace equal to the buffer', async () => {
  const dice = new Dice(3);
  const whole = (limit) => Math.floor(dice.number(0, limit));
  const devices = [await createDevice(), await createDevice(), await createDevice()];
  const layout = Struct.define({ a: 'float', m: 'mat4', b: 'uint8' }).bind(StructLayout.packed);
  const buffer = new MappableBuffer(30_001, { usage: BufferUsage.Vertex });
  const mapping = buffer.mapStructs(layout);
  for (let step = 0; step < 3000; step++) {
    if (dice.chance(0.01)) buffer.resize(1000 + whole(40_000));
    if (dice.chance()) {
      mapping.sample(whole(mapping.count));
      mapping.get().m.set(new Array(16).fill(step + 0.1));
    } else {
      buffer.write(new Uint8Array(whole(300)).fill(step), whole(buffer.size - 300));
    }
    for (const [index, { buffers }] of devices.entries()) {
      if (!dice.chance([0.9, 0.3, 0.03][index])) continue;
      expect(Buffer.compare(buffers.sync(buffer, 'vertex').bytes, buffer.bytes), `step ${step}`).toBe(0);
    }
  }
});

describe('raw mappings', () => {
  it('upload only once staged', async () => {
    const { buffer, buffers } = await uploaded(200);
    using mapping = buffer.map();
    mapping.floats[24] = 5;
    const onDevice = () => new Float32Array(buffers.sync(buffer, 'storage').bytes.buffer)[24];
    expect(onDevice()).toBe(0);
    mapping.stage(24 * 4, 4);
    expect(onDevice()).toBe(5);
  });

  it('refuse ranges outside the buffer, and use after closing', () => {
    const buffer = new UniformBufferObject(new Uint16Array([1, 2, 3]));
    const mapping = buffer.map();
    for (const [offset, length] of [
      [4, 3],
      [-1, 1],
      [0, -1],
      [0.5, 1],
      [7, undefined],
    ]) {
      expect(() => mapping.stage(offset, length)).toThrow(IndexOutOfRangeError);
    }
    expect(() => buffer.write(new Uint32Array([9, 9]))).toThrow(IndexOutOfRangeError);
    expect([...mapping.as(Uint16Array)]).toEqual([1, 2, 3]);
    mapping.close();
    expect(() => mapping.bytes).toThrow(DisposedError);
    expect(() => mapping.stage(0, 1)).toThrow(DisposedError);
  });
});

describe('device copies', () => {
  it('keep their handle through a resize, which keeps what fits', async () => {
    const { buffers } = await createDevice();
    const buffer = new UniformBufferObject(new Uint8Array([1, 2, 3, 4, 5, 6]));
    const handle = buffers.sync(buffer, 'uniform');
    buffer.resize(3);
    buffer.resize(9);
    expect(buffers.sync(buffer, 'uniform')).toBe(handle);
    expect([...handle.bytes]).toEqual([1, 2, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
  });

  it("pass a backend's own usage and hint on", async () => {
    const { buffers } = await createDevice();
    const usage = BufferUsage.Uniform | BufferUsage.native(0x104);
    const buffer = new MappableBuffer(0, { usage, updateHint: UpdateHint.native(0x88ea, UpdateHint.Stream) });
    expect(buffers.sync(buffer, 'uniform').descriptor).toEqual({
      role: 'uniform',
      size: 4,
      updates: 'stream',
      nativeUsage: 0x104,
      nativeHint: 0x88ea,
    });
  });

  it('are freed in every engine when the buffer is disposed', async () => {
    const devices = [await createDevice(), await createDevice()];
    const buffer = new MappableBuffer(16, { usage: BufferUsage.Uniform | BufferUsage.Storage });
    for (const { buffers } of devices) for (const role of ['uniform', 'storage'] as const) buffers.sync(buffer, role);
    expect(devices[0].stats.buffers).toBe(2);
    buffer.dispose();
    for (const { buffers, driver, stats } of devices) {
      expect(() => buffers.sync(buffer, 'uniform')).toThrow(DisposedError);
      buffers.collect();
      expect([stats.buffers, driver.live.buffers.length]).toEqual([0, 0]);
    }
  });

  it("are refused over the device's limit, before anything is created", async () => {
    const { buffers, driver } = await createDevice({ maxUniformBlockSize: 1024 });
    expect(() => buffers.sync(new UniformBufferObject(1040), 'uniform')).toThrow(/1040 bytes.*allows 1024/);
    expect(driver.live.buffers).toEqual([]);
  });
});

it('refuses bad sizes, usages and hints', () => {
  for (const size of [-1, 1.5, NaN, '4', undefined])
    expect(() => new UniformBufferObject(size as never)).toThrow(InvalidArgumentError);
  expect(() => new UniformBufferObject(2 ** 40)).toThrow(DeviceLimitError);
  expect(() => new MappableBuffer(4, undefined as never)).toThrow(/needs a usage/);
  expect(() => new UniformBufferObject(4, { updateHint: 'often' as never })).toThrow(/not an update hint/);
  const buffer = new UniformBufferObject(new Uint8Array([1, 2]));
  expect(() => buffer.resize(-4)).toThrow(InvalidArgumentError);
  expect([...buffer.map().bytes]).toEqual([1, 2]);
});
