import type { PipelineDescriptor, TextureDescriptor } from '@engine/core/driver';
import { compileProgram } from '@engine/shader';
import { ContractViolation, headless, headlessCanvas } from '@engine/testing';
import { describe, expect, test, vi } from 'vitest';

const program = compileProgram({
  vertex: 'v',
  fragment: 'f',
  files: new Map([
    ['v', 'in vec4 position; uniform Camera { mat4 view; }; void main() { gl_Position = view * position; }'],
    ['f', 'uniform sampler2D map; out vec4 color; void main() { color = texture(map, vec2(0)); }'],
  ]),
});
const IMAGE: TextureDescriptor = { dimension: '2d', format: 'rgba8unorm', width: 4, height: 4, layers: 1, levels: 1 };
const WHOLE = { level: 0, x: 0, y: 0, layer: 0, width: 4, height: 4, layers: 1 };
const LAYOUT = {
  stride: 16,
  perInstance: false,
  attributes: [{ location: 0, format: 'float32x4', offset: 0 }],
} as const;
const FORMAT = { colors: ['rgba8unorm'], samples: 1 } as const;

/** All that one triangle needs. */
async function setUp() {
  const events = { lost: vi.fn(), error: vi.fn() };
  const factory = headless();
  const driver = await factory.create(headlessCanvas(4, 4), events);
  const [screen, map] = [driver.createTexture(IMAGE), driver.createTexture(IMAGE)];
  const target = driver.createTarget({
    width: 4,
    height: 4,
    format: FORMAT,
    colors: [{ texture: screen, level: 0, layer: 0 }],
  });
  const vertices = driver.createBuffer({ role: 'vertex', size: 48, updates: 'static' });
  const camera = driver.createBuffer({ role: 'uniform', size: 64, updates: 'dynamic' });
  const wrap = ['repeat', 'repeat', 'repeat'] as const;
  const sampler = driver.createSampler({
    wrap,
    magFilter: 'linear',
    minFilter: 'linear',
    mipFilter: 'none',
    anisotropy: 1,
  });
  await driver.loadEmitter();
  const shader = driver.createShader(program, []);
  const descriptor: PipelineDescriptor = {
    shader,
    layouts: [LAYOUT],
    topology: 'triangle-list',
    state: { cull: 'back', frontFace: 'ccw', depthCompare: 'less', depthWrite: true, colorMask: 15 },
    target: FORMAT,
  };
  const pipeline = await driver.createPipeline(descriptor);
  const buffers = [{ buffer: vertices, offset: 0 }];
  const input = driver.createVertexInput({ layouts: [LAYOUT], buffers });
  const groupWith = (texture = map, buffer = camera) =>
    driver.createBindGroup(
      shader,
      0,
      program.resources.map(({ kind }) => (kind === 'texture' ? { texture, sampler } : buffer)),
    );
  const bindGroup = groupWith();
  const begin = () => {
    driver.beginPass({ target, clearDepth: 1 });
    driver.setPipeline(pipeline);
    driver.setVertexInput(input);
  };
  const bind = () => {
    begin();
    driver.setBindGroup(0, bindGroup);
  };
  const draw = (count = 3) => driver.draw(0, count, 1, 0);
  return { factory, driver, events, screen, map, vertices, camera, descriptor, buffers, groupWith, begin, bind, draw };
}

test('records a frame from one present to the next', async () => {
  const { factory, driver, screen, camera, bind, draw } = await setUp();
  driver.writeBuffer(camera, new Uint8Array(64).fill(7), 8, 4);
  bind();
  driver.setScissor(1, 1, 2, 2);
  draw();
  driver.endPass();
  driver.present(screen);

  const { passes, draws, bufferWrites, presented } = factory.driver.lastFrame;
  expect(passes).toMatchObject([{ clearDepth: 1, draws: [{ count: 3, scissor: [1, 1, 2, 2] }] }]);
  expect([...(draws[0].bindGroups[0]?.buffers.Camera.bytes.subarray(7, 13) ?? [])]).toEqual([0, 7, 7, 7, 7, 0]);
  expect(bufferWrites).toEqual([{ buffer: camera, offset: 8, size: 4 }]);
  expect(presented).toBe(screen);
  expect(driver.currentFrame.draws).toEqual([]);
});

test('keeps texels, and counts live handles', async () => {
  const { driver, map } = await setUp();
  driver.writeTexture(map, { ...WHOLE, x: 1, y: 2, width: 1, height: 2 }, new Uint8Array([1, 2, 3, 4, 5, 6, 7, 8]));
  const read = await driver.readTexture(map, { ...WHOLE, y: 3, width: 2, height: 1 });
  expect([...read]).toEqual([0, 0, 0, 0, 5, 6, 7, 8]);
  expect(driver.live.textures).toHaveLength(2);
  driver.destroyTexture(map);
  expect(driver.live.textures).toHaveLength(1);
});

test('takes capability overrides', async () => {
  const capabilities = { maxTextureSize: 2, formats: { r8unorm: undefined } };
  const driver = await headless({ capabilities }).create(headlessCanvas());
  expect(() => driver.createTexture(IMAGE)).toThrow(/too large/);
  expect(() => driver.createTexture({ ...IMAGE, format: 'r8unorm' })).toThrow(/device lacks/);
  expect(driver.capabilities.formats.rg8unorm).toBeDefined();
});

test('after a loss, calls do nothing, promises reject, and the next driver refuses old handles', async () => {
  const { factory, driver, events, map, bind, draw } = await setUp();
  const pending = driver.readTexture(map, WHOLE);
  driver.lose('gone');
  driver.lose('again');
  expect(events.lost.mock.calls).toEqual([['gone']]);
  await expect(pending).rejects.toThrow(/lost/);
  bind();
  draw();
  expect(driver.currentFrame.draws).toEqual([]);
  await factory.create(headlessCanvas());
  expect(() => factory.driver.destroyTexture(map)).toThrow(/another device/);
});

describe('throws on', () => {
  type Scene = Awaited<ReturnType<typeof setUp>>;
  const violations: [name: string, message: RegExp, steps: (scene: Scene) => unknown][] = [
    ['a destroyed buffer', /destroyed/, (s) => [s.driver.destroyBuffer(s.vertices), s.bind(), s.draw()]],
    ['a destroyed texture', /destroyed/, (s) => [s.driver.destroyTexture(s.map), s.bind(), s.draw()]],
    ['a disposed driver', /disposed/, (s) => [s.driver.dispose(), s.begin()]],
    [
      'a write in a pass',
      /inside a pass/,
      (s) => [s.begin(), s.driver.writeBuffer(s.camera, new Uint8Array(64), 0, 4)],
    ],
    ['a draw outside a pass', /belongs inside/, (s) => s.draw()],
    ['a write past the end', /overruns/, (s) => s.driver.writeBuffer(s.camera, new Uint8Array(99), 64, 4)],
    [
      'a region outside a texture',
      /outside/,
      (s) => s.driver.writeTexture(s.map, { ...WHOLE, x: 1 }, new Uint8Array(64)),
    ],
    ['a draw past the end', /reads 64 bytes/, (s) => [s.bind(), s.draw(4)]],
    ['a missing bind group', /not set/, (s) => [s.begin(), s.draw()]],
    ['a block that is too small', /needs 64 bytes/, (s) => [s.driver.resizeBuffer(s.camera, 32), s.bind(), s.draw()]],
    ['a buffer in the wrong role', /used as a uniform/, (s) => s.groupWith(s.map, s.vertices)],
    [
      'an unfilterable texture',
      /unfilterable/,
      (s) => s.groupWith(s.driver.createTexture({ ...IMAGE, format: 'depth24plus' })),
    ],
    [
      'reading the target',
      /current target/,
      (s) => [s.begin(), s.driver.setBindGroup(0, s.groupWith(s.screen)), s.draw()],
    ],
    [
      'an attribute without data',
      /feeds the attribute/,
      (s) => s.driver.createPipeline({ ...s.descriptor, layouts: [] }),
    ],
    [
      'layouts that differ',
      /not the pipeline's/,
      ({ driver, buffers, bind, draw }) => {
        bind();
        driver.setVertexInput(driver.createVertexInput({ layouts: [{ ...LAYOUT, stride: 0 }], buffers }));
        draw();
      },
    ],
  ];

  test.each(violations)('%s', async (_, message, steps) => {
    const scene = await setUp();
    expect(() => steps(scene)).toThrow(
      expect.objectContaining({ name: new ContractViolation().name, message: expect.stringMatching(message) }),
    );
  });
});
