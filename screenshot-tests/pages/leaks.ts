import { Box, Engine, FrameBuffer, Geometry, MemoryLocator, Texture2D } from '@engine/core';
import { registerLoaders } from '@engine/loaders';
import { driverFor } from '../support/drivers.js';

const UNSHADED = 'Common/MatDefs/Misc/Unshaded.j3md';
const native = {};
let engine: Engine;
const errors = [];

/** Counts the browser's own objects, whatever the engine believes. */
function countNativeObjects() {
  const count = (prototype, method, kind, step) => {
    const original = prototype[method];
    prototype[method] = function (...args) {
      native[kind] = (native[kind] ?? 0) + step;
      return original.apply(this, args);
    };
  };
  for (const kind of ['Buffer', 'Texture', 'Program', 'Shader', 'VertexArray', 'Framebuffer', 'Renderbuffer']) {
    count(WebGL2RenderingContext.prototype, `create${kind}`, kind, 1);
    count(WebGL2RenderingContext.prototype, `delete${kind}`, kind, -1);
  }
  for (const [kind, Class] of Object.entries({ Buffer: GPUBuffer, Texture: GPUTexture })) {
    count(GPUDevice.prototype, `create${kind}`, kind, 1);
    count(Class.prototype, 'destroy', kind, -1);
  }
}

function createEngine(backend) {
  const canvas = Object.assign(document.createElement('canvas'), { width: 8, height: 8 });
  return Engine.create({ canvas, drivers: [driverFor(backend)], samples: 1 });
}

async function centreOf(drawn) {
  await drawn.ready();
  drawn.renderFrame(0);
  return [...(await drawn.readPixels()).data.subarray(4 * 36, 4 * 36 + 3)].join();
}

export async function start(backend) {
  countNativeObjects();
  engine = await createEngine(backend);
  engine.on('error', (error) => errors.push(error.name));
  registerLoaders(engine.assets).registerLocator(
    new MemoryLocator({
      'wall.obj': 'v -9 -9 0\nv 9 -9 0\nv 0 9 0\nvt 0 0\nf 1/1 2/1 3/1',
      'green.tga': Uint8Array.of(0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 24, 0, 0, 255, 0),
    }),
  );
}

/** Loads, draws and then disposes or drops, that many times. Returns the last picture's centre. */
export async function rounds(count, dispose) {
  let centre = '';
  for (let round = 1; round <= count; round++) {
    const model = await engine.assets.loadModel('wall.obj');
    const texture = await engine.assets.loadTexture('green.tga');
    const material = (await engine.createMaterial(UNSHADED)).set('ColorMap', texture);
    engine.rootNode.attachChild(model.setMaterial(material));
    await engine.ready();
    engine.renderFrame(0);
    if (round === count) centre = await centreOf(engine);
    model.removeFromParent();
    if (dispose) for (const used of [model.children[0].mesh, texture, material]) used.dispose();
    engine.assets.clearCache();
  }
  return centre;
}

export async function holdings() {
  for (let frame = 0; frame < 3; frame++) await centreOf(engine);
  const { buffers, textures, pipelines } = engine.stats;
  return { ...native, buffers, textures, pipelines, errors };
}

export async function tooLargeTexture() {
  const width = engine.capabilities.maxTextureSize + 1;
  const material = await engine.createMaterial(UNSHADED);
  // Any other texture would be scaled down, but a frame buffer's cannot be.
  const texture = new Texture2D({ width, height: 1 });
  new FrameBuffer({ width, height: 1, colors: [texture] });
  material.set('ColorMap', texture);
  engine.rootNode.attachChild(new Geometry('wide', new Box(1, 1, 1), material));
  const error = await engine.ready().catch(({ name }) => name);
  material.set('ColorMap', null).set('Color', [1, 0, 0, 1]);
  return [error, await centreOf(engine)];
}

/** Makes and disposes engines beside the first. Returns the centres of those that drew, and then of the first. */
export async function manyEngines(count) {
  const centres = [];
  for (let i = 1; i <= count; i++) {
    const other = await createEngine(engine.backend);
    const material = (await other.createMaterial(UNSHADED)).set('Color', [0, 0, 1, 1]);
    other.rootNode.attachChild(new Geometry('box', new Box(1, 1, 1), material));
    // The rest are disposed while their shaders are being built.
    if (i % 25 === 0) centres.push(await centreOf(other));
    else other.renderFrame(0);
    other.dispose();
  }
  return [...centres, await centreOf(engine)];
}
