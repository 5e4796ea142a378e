import type { Binding, BufferHandle, ComputeDriver } from '@engine/core/driver';
import { compileKernel } from '@engine/shader/kernel';
import { expectRejection, expectTrue, expectValues } from '../expect.js';
import type { CaseBodies, Rig } from '../rig.js';
import { DEFAULT_LAYOUT, rectangle } from '../shapes.js';
import { BLACK, bytesOf, GREEN, RED, toBytes } from '../values.js';

const WORDS = 'buffer Words { uint words[]; };';
const SCALE = `${WORDS} uniform uint factor; void main() { words[ID] = words[ID] * factor + ID; }`;
const NO_UNIFORMS = new Uint8Array(0);

const uniformsOf = (word: number): Uint8Array => bytesOf(Uint32Array.of(word, 0, 0, 0));
const counting = (length: number): Uint32Array => Uint32Array.from({ length }, (_, index) => index + 1);

/** A case for a driver that runs kernels. */
function withCompute(body: (rig: Rig, compute: ComputeDriver) => Promise<void>): (rig: Rig) => Promise<void> {
  return async (rig) => {
    const compute = await rig.driver.loadCompute?.();
    if (rig.can(compute, 'kernels')) await body(rig, compute as ComputeDriver);
  };
}

/** In work groups of four, where `ID` is the invocation's. */
function create(compute: ComputeDriver, source: string): ReturnType<ComputeDriver['createKernel']> {
  const files = new Map([['kernel', `layout(local_size_x = 4) in; ${source}`]]);
  return compute.createKernel(compileKernel({ path: 'kernel', files, defines: { ID: 'gl_GlobalInvocationID.x' } }));
}

async function wordsOf(compute: ComputeDriver, buffer: BufferHandle): Promise<Uint32Array> {
  return new Uint32Array((await compute.readBuffer(buffer)).buffer);
}

export const kernelCases: CaseBodies = {
  'dispatches, patches and reads take effect in order, each with its own uniforms': withCompute(
    async (rig, compute) => {
      const { maxInvocations, maxWorkGroups } = compute.limits;
      expectTrue(maxInvocations >= 128 && maxWorkGroups >= 65535, 'the limits are those of OpenGL ES 3.1 at least');
      const kernel = await create(compute, SCALE);
      // More than one row of a data texture, and not whole texels.
      const expected = counting(8203);
      const buffer = rig.buffer('storage', expected);
      const uniforms = new Uint8Array(16);
      const reads: [Promise<Uint32Array>, Uint32Array][] = [];
      for (const [factor, groups, first, end] of [
        [3, 2051, 1, 2],
        [5, 2, 3, 14],
        [7, 2051, 8190, 8203],
      ]) {
        uniforms.set(uniformsOf(factor));
        compute.dispatch(kernel, [buffer], uniforms, groups, 1, 1);
        for (let i = 0; i < 4 * groups; i++) expected[i] = expected[i] * factor + i;
        compute.patchBuffer(buffer, bytesOf(new Uint32Array(8203).fill(factor)), 4 * first, 4 * (end - first));
        reads.push([wordsOf(compute, buffer), expected.fill(factor, first, end).slice()]);
      }
      compute.destroyKernel(kernel);
      for (const [read, words] of reads) expectValues('The buffer', await read, words);
      rig.driver.resizeBuffer(buffer, 8);
      compute.dispatch(await create(compute, SCALE), [buffer], uniforms, 1, 1, 1);
      expectValues('The resized buffer', await wordsOf(compute, buffer), [0, 1]);
    },
  ),

  'a long chain of dispatches keeps the uniforms of each': withCompute(async (rig, compute) => {
    const kernel = await create(compute, SCALE);
    const expected = counting(4);
    const buffer = rig.buffer('storage', expected);
    for (let factor = 1; factor < 2400; factor += 2) {
      compute.dispatch(kernel, [buffer], uniformsOf(factor), 1, 1, 1);
      for (let i = 0; i < 4; i++) expected[i] = Math.imul(expected[i], factor) + i;
    }
    expectValues('The buffer', await wordsOf(compute, buffer), expected);
  }),

  'a pass sees the dispatches before it and none after it, as storage, vertices and uniforms': withCompute(
    async (rig, compute) => {
      const kernel = await create(compute, 'buffer Floats { float floats[]; }; void main() { floats[ID] *= 2.0; }');
      const halved = new Float32Array([...rectangle(RED).flat(), 0.5]).map((value) => value / 2);
      const source = rig.buffer('storage', halved);
      const [vertices, uniforms] = (['vertex', 'uniform'] as const).map((role) =>
        rig.buffer(role, new Float32Array(halved.length)),
      );
      const last = halved.length - 1;
      const fragment = `buffer Floats { float floats[]; }; uniform Copy { vec4 copy[${last / 4}]; float tail; };
      in vec4 tint; out uvec4 result; void main() { result = uvec4(vec4(tint.r, floats[${last}], tail, 0) * 8.0 + 0.5); }`;
      const surface = rig.surface(1, 1, { format: 'rgba32uint' });
      const input = { layouts: [DEFAULT_LAYOUT], buffers: [{ buffer: vertices, offset: 0 }] };
      const pass = await rig.preparePass(
        surface,
        {},
        { fragment, input, bindings: { Floats: source, Copy: uniforms } },
      );
      compute.dispatch(kernel, [source], NO_UNIFORMS, 16, 1, 1);
      for (const copy of [vertices, uniforms]) compute.copyBuffer(source, copy);
      pass();
      compute.dispatch(kernel, [source], NO_UNIFORMS, 16, 1, 1);
      expectValues('The pixel', new Uint32Array((await rig.read(surface.texture)).slice().buffer), [8, 4, 4, 0]);
    },
  ),

  'a kernel samples what a pass drew, and stores to part of an image': withCompute(async (rig, compute) => {
    const kernel = await create(
      compute,
      `uniform sampler2D drawn; layout(rgba8) writeonly uniform image2D image;
      void main() { if (ID > 0u) imageStore(image, ivec2(ID, 1), texture(drawn, vec2(0.5)).grba); }`,
    );
    const surface = rig.surface(1, 1);
    const image = rig.texture({ width: 2, height: 2, storage: true }, new Uint8Array(16).fill(9));
    await rig.render(surface, { clearColor: RED });
    compute.dispatch(
      kernel,
      [surface.texture, image].map((one): Binding => rig.sampled(one)),
      NO_UNIFORMS,
      1,
      1,
      1,
    );
    expectValues('The image', await rig.read(image), [...new Uint8Array(12).fill(9), 0, 255, 0, 255]);
  }),

  'indirect dispatches and draws take their numbers from a buffer': withCompute(async (rig, compute) => {
    const { driver } = rig;
    const calls = [driver.drawIndirect, compute.dispatchIndirect];
    expectTrue(
      calls.every((call) => !call === !driver.capabilities.indirect),
      'the calls come with the capability',
    );
    if (!driver.capabilities.indirect) return;
    const kernel = await create(compute, SCALE);
    const numbers = rig.buffer('storage', Uint32Array.of(9, 1, 1, 1, 6, 1, 6, 0, 0));
    const buffer = rig.buffer('storage', counting(6));
    compute.dispatchIndirect?.(kernel, [buffer], uniformsOf(10), numbers, 4);
    expectValues('The buffer', await wordsOf(compute, buffer), [10, 21, 32, 43, 5, 6]);

    const vertices = [RED, GREEN, RED].flatMap((color) => rectangle(color));
    const indices = { buffer: rig.buffer('index', Uint16Array.from(vertices.keys())), format: 'uint16' } as const;
    const buffers = [{ buffer: rig.buffer('vertex', new Float32Array(vertices.flat())), offset: 0 }];
    for (const input of [{}, { indices }].map((more) => ({ layouts: [DEFAULT_LAYOUT], buffers, ...more }))) {
      const draw = (): void => driver.drawIndirect?.(numbers, 16);
      expectValues(
        'The pixel',
        await rig.picture(rig.surface(1, 1), { clearColor: BLACK }, { input, draw }),
        toBytes(GREEN),
      );
    }
  }),

  'after a loss, dispatches do nothing and reads reject': withCompute(async (rig, compute) => {
    if (!rig.can(rig.hooks.loseDevice, 'device loss')) return;
    const kernel = await create(compute, SCALE);
    const buffer = rig.buffer('storage', counting(4));
    rig.hooks.loseDevice?.(rig.canvas);
    await rig.lost;
    compute.dispatch(kernel, [buffer], uniformsOf(1), 1, 1, 1);
    await expectRejection('a read', compute.readBuffer(buffer));
    await expectRejection('a new kernel', create(compute, SCALE));
  }),
};
