import { expect, test } from 'vitest';
import { DEFAULT_LAYOUT, SAMPLING, seededRandom, times } from '../../testing/test/support/driver-rig.js';
import { start } from './support/recording-device.js';

/** Returns a function that runs one frame with these draws in one pass, and resolves with its calls. */
async function prepareFrame({ rig, driver, log }, ...specs) {
  const surface = rig.surface(4, 4, { depth: 'depth24plus', samples: 4 });
  const pass = await rig.preparePass(surface, {}, ...specs);
  return async () => {
    const calls = await log.during(pass);
    driver.present(surface.texture.handle);
    return calls;
  };
}

const commandsOf = (calls) => calls.matching(/^pass\.(?!end)/);

test('what is bound already is not bound again, and empty draws are left out', async () => {
  const started = await start();
  const { rig, driver } = started;
  const Tint = rig.buffer('uniform', new Float32Array(4));
  const input = {
    layouts: [DEFAULT_LAYOUT],
    buffers: [{ buffer: rig.buffer('vertex', new Float32Array(64)), offset: 32 }],
    indices: { buffer: rig.buffer('index', new Uint16Array(12)), format: 'uint16' },
  };
  const draw = () => {
    driver.draw(3, 6, 2, 1);
    driver.draw(0, 0, 1, 0);
    driver.draw(0, 3, 0, 0);
    driver.setVertexBufferOffset(0, 64);
    driver.draw(0, 3, 1, 0);
  };
  const bindings = { Tint, picture: rig.sampled(rig.texture({})) };
  const frame = await prepareFrame(started, { fragment: SAMPLING, bindings, input, draw });
  const vertices = input.buffers[0].buffer.native;
  expect(commandsOf(await frame())).toEqual([
    ['pass.setPipeline', expect.anything()],
    ['pass.setBindGroup', 0, expect.anything()],
    ['pass.setVertexBuffer', 0, vertices, 32],
    ['pass.setIndexBuffer', input.indices.buffer.native, 'uint16'],
    ['pass.drawIndexed', 6, 2, 3, 0, 1],
    ['pass.setVertexBuffer', 0, vertices, 64],
    ['pass.drawIndexed', 3, 1, 0, 0, 0],
  ]);
});

test('viewport, scissor and stencil reference are set only when they change, and in order with the draws', async () => {
  const started = await start();
  const { driver } = started;
  const set = (size, reference) => {
    driver.setViewport(0, 0, size, size, 0, 1);
    driver.setScissor(0, 0, size, size);
    driver.setStencilReference(reference);
    driver.draw(0, 3, 1, 0);
  };
  const frame = await prepareFrame(started, { draw: () => [set(4, 0), set(2, 7), set(2, 7)] });
  const draw = ['pass.draw', 3, 1, 0, 0];
  for (let round = 0; round < 2; round++) {
    expect((await frame()).matching(/Viewport|Scissor|Stencil|draw/)).toEqual([
      draw,
      ['pass.setViewport', 0, 0, 2, 2, 0, 1],
      ['pass.setScissorRect', 0, 0, 2, 2],
      ['pass.setStencilReference', 7],
      draw,
      draw,
    ]);
  }
});

/** A frame that makes one draw for each of `counts`, which a test may edit. */
function prepareCounts(started, counts, spec = {}) {
  return prepareFrame(started, { ...spec, draw: () => counts.map((count) => started.driver.draw(0, count, 1, 0)) });
}

test('draws that come back unchanged twice become a bundle, which is then replayed in one call', async () => {
  const started = await start();
  const frame = await prepareCounts(
    started,
    times(50, () => 3),
  );
  for (let round = 0; round < 2; round++) expect((await frame()).of('pass.draw')).toHaveLength(50);
  const third = await frame();
  expect(third.of('device.createRenderBundleEncoder')).toEqual([
    [{ colorFormats: ['rgba8unorm'], depthStencilFormat: 'depth24plus', sampleCount: 4 }],
  ]);
  expect(third.of('bundle.draw')).toHaveLength(50);
  const fourth = await frame();
  expect(fourth.matching(/^(pass|bundle)\./).map(([name]) => name)).toEqual(['pass.executeBundles', 'pass.end']);
  expect(fourth.of('pass.executeBundles')[0][0][0]).toBe(third.of('pass.executeBundles')[0][0][0]);
});

test('a few draws, or draws that keep changing, are never bundled', async () => {
  const started = await start();
  const counts = times(50, () => 3);
  const [few, changing] = [await prepareCounts(started, [3, 3]), await prepareCounts(started, counts)];
  for (let round = 0; round < 6; round++) {
    counts[20] += 3;
    await few();
    await changing();
  }
  expect(started.log.of('device.createRenderBundleEncoder')).toEqual([]);
});

test('one changed draw spoils only its own bundle, and what follows a bundle binds everything anew', async () => {
  const started = await start();
  const counts = times(2000, () => 3);
  const frame = await prepareCounts(started, counts);
  for (let round = 0; round < 3; round++) await frame();
  counts[700] = 6;
  const calls = await frame();
  expect(calls.of('pass.executeBundles')).toHaveLength(3);
  expect(calls.of('pass.draw').length).toBeLessThanOrEqual(512);
  const first = commandsOf(calls)
    .slice(0, 4)
    .map(([name]) => name);
  expect(first).toEqual(['pass.executeBundles', 'pass.setPipeline', 'pass.setVertexBuffer', 'pass.draw']);
});

test('however the draws change between frames, bundles and direct calls add up to just those draws', async () => {
  const started = await start();
  const random = seededRandom(11);
  const counts = times(600, () => 1 + random(9));
  const frame = await prepareCounts(started, counts);
  const bundles = new Map();
  for (let round = 0; round < 60; round++) {
    const edit = random(10);
    if (edit === 0) counts[random(counts.length)]++;
    if (edit === 1) counts.length -= random(40);
    if (edit === 2) counts.push(...times(random(40), () => 1 + random(9)));
    const drawn = [];
    const recorded = [];
    for (const [name, first] of (await frame()).calls) {
      if (name === 'pass.draw') drawn.push(first);
      if (name === 'bundle.draw') recorded.push(first);
      if (name !== 'pass.executeBundles') continue;
      if (!bundles.has(first[0])) bundles.set(first[0], recorded.splice(0));
      drawn.push(...bundles.get(first[0]));
    }
    expect(drawn).toEqual(counts);
  }
  expect(bundles.size).toBeGreaterThan(4);
});

test('a write keeps a bundle, and a resize replaces it and the bind group', async () => {
  const started = await start();
  const { rig, driver } = started;
  const bindings = { Tint: rig.buffer('uniform', new Float32Array(4)), picture: rig.sampled(rig.texture({})) };
  const frame = await prepareCounts(
    started,
    times(50, () => 3),
    { fragment: SAMPLING, bindings },
  );
  for (let round = 0; round < 3; round++) await frame();
  driver.writeBuffer(bindings.Tint, new Uint8Array(16), 0, 16);
  driver.resizeBuffer(rig.buffer('uniform', new Float32Array(4)), 32);
  expect((await frame()).matching(/Bundle|BindGroup/).map(([name]) => name)).toEqual(['pass.executeBundles']);
  driver.resizeBuffer(bindings.Tint, 32);
  const calls = await frame();
  expect(calls.of('pass.executeBundles')).toEqual([]);
  expect(calls.of('pass.setBindGroup')[0][1].entries.map(({ resource }) => resource.buffer)).toContain(
    bindings.Tint.native,
  );
});
