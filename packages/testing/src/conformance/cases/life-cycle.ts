import type { Driver, PipelineDescriptor } from '@engine/core/driver';
import { DEFAULT_STATE } from '../draw.js';
import { expectRejection, expectTrue, expectValues } from '../expect.js';
import { type CaseBodies, Rig, regionOf } from '../rig.js';
import { DEFAULT_LAYOUT, rectangle } from '../shapes.js';
import { BLUE, GREEN, RED, toBytes } from '../values.js';

async function expectWorking(rig: Rig, what: string): Promise<void> {
  const surface = rig.surface(1, 2, { format: 'rgba8unorm-srgb', depth: 'depth24plus-stencil8', samples: 4 });
  await rig.render(surface, { clearColor: BLUE }, { vertices: rectangle(GREEN, { top: 0 }) });
  expectValues(`The canvas of ${what}`, rig.show(surface.texture), toBytes(BLUE, GREEN));
  expectValues(`The readback of ${what}`, await rig.read(surface.texture), toBytes(GREEN, BLUE));
}

function plainPipeline(rig: Rig): PipelineDescriptor {
  const { shader } = rig.shaders.get({});
  const target = { colors: ['rgba8unorm'], samples: 1 } as const;
  return { shader, layouts: [DEFAULT_LAYOUT], topology: 'triangle-list', state: DEFAULT_STATE, target };
}

/** Returns a function that makes a frame's calls on what is now the rig's driver, however long after. */
async function prepareFrame(rig: Rig): Promise<() => void> {
  const driver: Driver = rig.driver;
  const surface = rig.surface(1, 2, { depth: 'depth24plus-stencil8' });
  const zero = { operation: 'add', source: 'zero', destination: 'zero' } as const;
  const never = { compare: 'never', fail: 'keep', depthFail: 'keep', pass: 'keep' } as const;
  // State under which nothing can be drawn, for the next driver to inherit if it is careless.
  const pass = await rig.preparePass(
    surface,
    { clearColor: RED },
    {
      state: {
        cull: 'front',
        colorMask: 0,
        blend: { color: zero, alpha: zero },
        stencil: { front: never, back: never, readMask: 0, writeMask: 0 },
      },
    },
  );
  return () => {
    const buffer = driver.createBuffer({ role: 'storage', size: 4, updates: 'static' });
    driver.writeBuffer(buffer, new Uint8Array(4), 0, 4);
    driver.destroyBuffer(buffer);
    driver.writeTexture(surface.texture.handle, regionOf(surface.texture), new Uint8Array(8));
    Object.assign(rig.canvas, { width: 1, height: 2 });
    driver.present(surface.texture.handle);
    pass();
  };
}

export const lifeCycleCases: CaseBodies = {
  async 'capabilities are at least what both APIs guarantee'(rig) {
    const { formats, ...limits } = rig.driver.capabilities;
    const least: Omit<typeof limits, 'nativeCompute' | 'indirect' | 'repeatedInstances' | 'clipDistance'> = {
      maxTextureSize: 2048,
      maxTextureSize3D: 256,
      maxTextureLayers: 256,
      maxBufferSize: 2 ** 28,
      maxUniformBlockSize: 2 ** 14,
      maxStorageBlockSize: 2 ** 25,
      maxColorTargets: 4,
      maxAnisotropy: 1,
    };
    for (const name of Object.keys(least) as (keyof typeof least)[]) {
      expectTrue(limits[name] >= least[name], `${name} is at least ${least[name]}`);
    }
    for (const format of ['rgba8unorm', 'rgba8unorm-srgb', 'depth24plus-stencil8'] as const) {
      expectTrue(formats[format]?.renderable && formats[format].multisample, `${format} can be multisampled`);
    }
    const widest = rig.texture({ width: limits.maxTextureSize });
    await rig.render(rig.surfaceOn([widest]), { clearColor: RED });
    expectValues('The widest texture', await rig.read(widest, { x: widest.width - 1, width: 1 }), toBytes(RED));
  },

  async 'shaders, pipelines and vertex inputs can be destroyed after a draw, or before they are ready'(rig) {
    const { driver } = rig;
    const descriptor = plainPipeline(rig);
    const pipeline = await driver.createPipeline(descriptor);
    const buffer = rig.buffer('vertex', new Float32Array(rectangle(GREEN).flat()));
    const input = driver.createVertexInput({ layouts: descriptor.layouts, buffers: [{ buffer, offset: 0 }] });
    const { target, texture } = rig.surface(1, 1);
    driver.beginPass({ target });
    driver.setPipeline(pipeline);
    driver.setVertexInput(input);
    driver.draw(0, 6, 1, 0);
    driver.endPass();
    driver.destroyVertexInput(input);
    driver.destroyPipeline(pipeline);
    driver.destroyShader(descriptor.shader);

    const shader = driver.createShader(rig.shaders.get({}).program, []);
    const pending = driver.createPipeline({ ...descriptor, shader });
    driver.destroyShader(shader);
    driver.destroyPipeline(await pending);
    expectValues('The draw', await rig.read(texture), toBytes(GREEN));
  },

  async 'after dispose, promises reject, no loss is reported, and the canvas serves a new driver'(rig) {
    (await prepareFrame(rig))();
    const pending = [
      expectRejection('a pending readback', rig.read(rig.texture({}))),
      expectRejection('a pending pipeline', rig.driver.createPipeline(plainPipeline(rig))),
    ];
    rig.driver.dispose();
    await Promise.all(pending);
    await rig.connect();
    await expectWorking(rig, 'the next driver');

    // Another canvas may take what the first one held.
    rig.driver.dispose();
    const other = await Rig.create(rig.factory, rig.hooks);
    await rig.connect();
    await expectWorking(rig, 'the driver after that');
    other.driver.dispose();
    expectTrue(rig.losses === 0, 'no loss is reported');
  },

  async 'a loss is reported once, silences the old driver, and leaves the canvas to a new one'(rig) {
    if (!rig.can(rig.hooks.loseDevice, 'device loss')) return;
    for (const round of [1, 2]) {
      const old = rig.driver;
      const frame = await prepareFrame(rig);
      const texture = rig.texture({});
      const pipeline = plainPipeline(rig);
      const pending = expectRejection('a pending readback', rig.read(texture));
      rig.hooks.loseDevice?.(rig.canvas);
      const expectReported = (): void => expectTrue(rig.losses === round, 'a loss is reported before it fails a call');
      const early = [old.createPipeline(pipeline).catch(expectReported), rig.read(texture).catch(expectReported)];
      frame();
      await Promise.all(early);
      expectTrue((await rig.lost).length > 0, 'a loss has a reason');
      await pending;
      await expectRejection('a readback', rig.read(texture));
      await expectRejection('a pipeline', old.createPipeline(pipeline));
      await expectRejection(
        'a pipeline of a new shader',
        old.createPipeline({ ...pipeline, shader: old.createShader(rig.shaders.get({}).program, []) }),
      );

      await rig.connect();
      frame();
      old.dispose();
      await expectWorking(rig, `the driver after loss ${round}`);
      expectTrue(rig.losses === round, 'each loss is reported once');
    }
  },
};
