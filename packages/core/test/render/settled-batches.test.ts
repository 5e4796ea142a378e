import { expect, test, vi } from 'vitest';
import { BoundingBox, Box, DisposedError, FrameBuffer, Geometry, InputRate, Texture2D } from '../../src/index.js';
import { createEngine, UNSHADED } from '../support/headless-engine.js';

const texels = (value) => new Uint8Array(16).fill(value);
const shifted = (x) => new Box(1, 1, 1).readPositions().map((value, i) => (i % 3 === 0 ? value + x : value));

/** Two batches with one texture, drawn until nothing is left to prepare. */
async function settle(prepare = (_scene) => {}) {
  const rig = await createEngine();
  const texture = new Texture2D({ width: 2, height: 2, data: texels(1), minFilter: 'BilinearNoMipMaps' });
  const material = (await rig.engine.createMaterial(UNSHADED)).set('ColorMap', texture);
  const mesh = new Box(1, 1, 1);
  const scene = { ...rig, texture, material, mesh, positions: mesh.getAttribute('Position').vertexBuffer };
  rig.engine.rootNode.attachChild(new Geometry('edited', mesh, material));
  rig.add('neighbour', material);
  const prepared = prepare(scene);
  for (let frame = 0; frame < 3; frame++) await rig.draw();
  return { ...scene, prepared };
}

function onDevice({ draws }) {
  const described = draws.map(({ pipeline, count, instances, vertexInput, bindGroups }) => ({
    topology: pipeline.topology,
    count,
    instances,
    vertices: [...vertexInput.buffers[0].buffer.bytes],
    indices: vertexInput.indices && [...vertexInput.indices.buffer.bytes],
    textures: Object.values(bindGroups[1].textures).map(({ texture, sampler }) => [
      texture.descriptor.format,
      [...texture.level(0)],
      sampler.descriptor,
    ]),
  }));
  return described.map((draw) => JSON.stringify(draw)).sort();
}

async function onNewDevice(root) {
  const { engine, draw } = await createEngine();
  engine.viewPort.attachScene(root);
  return onDevice(await draw());
}

const EDITS = {
  'new positions': ({ mesh }, n) => mesh.setBuffer('Position', 3, shifted(n)),
  'positions that leave the view and return': ({ mesh }, n) => mesh.setBuffer('Position', 3, shifted(n % 2 && 100)),
  'a staged write': ({ positions }, n) => {
    using raw = positions.buffer.map();
    raw.floats[0] = n / 4;
    raw.stage(0, 4);
  },
  'a struct write': ({ positions }, n) => {
    using mapping = positions.map();
    mapping.get().Position.set([n, 0, 0]);
  },
  'an attribute mapping': ({ mesh }, n) => {
    using mapping = mesh.mapAttributes(InputRate.Vertex, 'Position');
    mapping.poll().set([n, 0, 0]);
  },
  'one index': ({ mesh }, n) => mesh.indices.set(0, 10 + n),
  'fewer indices': ({ mesh }, n) => mesh.indices.buffer.resize(6 * n),
  'levels of detail': ({ mesh }, n) => mesh.setLodLevels([[n, 5, 6]]),
  'the mode': ({ mesh }, n) => Object.assign(mesh, { mode: n % 2 ? 'Points' : 'Lines' }),
  'the instance count': ({ mesh }, n) => Object.assign(mesh, { instanceCount: n + 1 }),
  'the bound': ({ mesh }, n) => Object.assign(mesh, { bound: new BoundingBox([n % 2 && 100, 0, 0], [1, 1, 1]) }),
  'a texture write': ({ texture }, n) => texture.image.write(texels(n + 1)),
  'texels in place': ({ texture }, n) => {
    texture.image.getData().fill(n + 1);
    texture.image.setUpdateNeeded();
  },
  'the colour space': ({ texture }, n) => Object.assign(texture.image, { colorSpace: n % 2 ? 'Linear' : 'sRGB' }),
  'the sampling': ({ texture }, n) => texture.setWrap(n % 2 ? 'Repeat' : 'EdgeClamp'),
};

const KEPT = {
  'a mapping that stayed open': [
    ({ positions }) => positions.map().get(),
    (fields, n) => fields.Position.set([n, 0, 0]),
  ],
  'a bound edited in place': [
    ({ mesh }) => Object.assign(mesh, { bound: new BoundingBox([0, 0, 0], [1, 1, 1]) }).bound,
    (bound, n) => bound.center.fill(n % 2 && 100),
  ],
};

test.each([
  ...Object.entries(EDITS).map(([name, edit]) => [name, (scene) => scene, edit]),
  ...Object.entries(KEPT).map(([name, steps]) => [name, ...steps]),
])('after still frames, the first edit and later ones reach the device: %s', async (_, prepare, edit) => {
  const { engine, factory, errors, draw, prepared } = await settle(prepare);
  for (const n of [1, 2, 3]) {
    const before = onDevice(factory.driver.lastFrame);
    edit(prepared, n);
    const after = onDevice(await draw());
    expect(after).not.toEqual(before);
    expect(after).toEqual(await onNewDevice(engine.rootNode));
  }
  expect(errors).toEqual([]);
});

test.each([
  ['mesh', ({ mesh }) => mesh],
  ['texture', ({ texture }) => texture],
  ['buffer', ({ positions }) => positions.buffer],
])('a %s that is disposed while in use is reported', async (_, pick) => {
  const scene = await settle();
  pick(scene).dispose();
  scene.engine.renderFrame(0);
  expect(scene.errors[0]).toBeInstanceOf(DisposedError);
});

test('a texture that becomes the target of its own pass is refused', async () => {
  const { engine, errors, texture } = await settle();
  engine.viewPort.output = new FrameBuffer({ colors: [texture], depth: 'depth24plus-stencil8', samples: 4 });
  engine.renderFrame(0);
  expect(String(errors[0])).toMatch(/reads a texture that is being drawn to/);
});

test('all batches follow an image that another texture made the device replace', async () => {
  const { errors, add, draw, material, texture } = await settle();
  const mipmapped = new Texture2D({ image: texture.image, minFilter: 'Trilinear' });
  add('mipmapped', material.clone().set('ColorMap', mipmapped));
  await draw();
  const { draws } = await draw();
  expect(draws.map(({ bindGroups }) => bindGroups[1].textures.m_ColorMap.texture.descriptor.levels)).toEqual([2, 2, 2]);
  expect(errors).toEqual([]);
});

test('a mesh that never changes is not asked, although its neighbour changes in every frame', async () => {
  const { engine, mesh, add, material, draw } = await settle();
  const still = add('still', material).mesh;
  mesh.setBuffer('Position', 3, shifted(1));
  await draw();
  const asked = ['version', 'bound', 'drawKind'].map((name) => vi.spyOn(still, name, 'get'));
  for (let frame = 2; frame < 5; frame++) {
    mesh.setBuffer('Position', 3, shifted(frame));
    engine.rootNode.move(0.1, 0, 0);
    engine.renderFrame(0);
  }
  for (const getter of asked) expect(getter).not.toHaveBeenCalled();
});
