import { Box, Engine, Geometry, MemoryLocator, Texture2D } from '@engine/core';
import { registerLoaders } from '@engine/loaders';
import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';
import { driverFor } from '../support/drivers.js';
import { loseDevice } from '../support/lose-device.js';

const UNSHADED = 'Common/MatDefs/Misc/Unshaded.j3md';

/** The first example of the README. */
async function blueBox(drivers, canvas = Object.assign(document.createElement('canvas'), { width: 64, height: 48 })) {
  const engine = await Engine.create({ canvas, drivers });
  const material = await engine.createMaterial(UNSHADED);
  {
    using mapping = material.mapStruct('Parameters');
    mapping.get().color.set([0, 0, 1, 1]);
  }
  engine.rootNode.attachChild(new Geometry('box', new Box(1, 1, 1), material));
  return engine;
}

async function centre(engine) {
  engine.renderFrame(0);
  const { width, height, data } = await engine.readPixels();
  const at = 4 * ((height >> 1) * width + (width >> 1));
  return [...data.subarray(at, at + 4)];
}

/** Breaks WebGPU at a chosen step, with WebGL2 next in line. */
export async function fallBack(fault) {
  if (fault === 'adapter') navigator.gpu.requestAdapter = async () => null;
  if (fault === 'device') GPUAdapter.prototype.requestDevice = () => Promise.reject(new Error('out of devices'));
  if (fault === 'draw') {
    const { configure } = GPUCanvasContext.prototype;
    GPUCanvasContext.prototype.configure = function (options) {
      configure.call(this, options);
      options.device.destroy();
    };
  }
  const engine = await blueBox([webgpu(), webgl2()]);
  await engine.ready();
  return { backend: engine.backend, centre: await centre(engine) };
}

export async function noDriver() {
  const canvas = document.createElement('canvas');
  canvas.getContext('2d');
  const { name, failures } = await blueBox([webgpu(), webgl2()], canvas).catch((error) => error);
  return { name, failures };
}

/** The size of the picture in a container of each size, for each style. */
export async function sizes(backend, styles, containers) {
  const container = document.body.appendChild(document.createElement('div'));
  const results = [];
  for (const style of styles) {
    container.innerHTML = '<canvas width="60" height="40"></canvas>';
    const canvas = container.firstChild;
    canvas.style.cssText = style;
    const engine = await blueBox([driverFor(backend)], canvas);
    const seen = [];
    for (const [width, height] of containers) {
      container.style.cssText = `width: ${width}px; height: ${height}px`;
      for (let frame = 0; frame < 3; frame++) engine.renderFrame(0);
      const pixels = await engine.readPixels();
      const agree = [canvas, engine.camera].every((it) => it.width === pixels.width && it.height === pixels.height);
      seen.push(agree ? `${pixels.width}x${pixels.height}` : 'the canvas, camera and picture differ');
    }
    results.push(seen.join(' '));
    engine.dispose();
  }
  return results;
}

export async function loseAndRestore(backend) {
  const engine = await blueBox([driverFor(backend)]);
  const { material } = engine.rootNode.children[0];
  material
    .set('Color', null)
    .set('ColorMap', new Texture2D({ width: 1, height: 1, data: new Uint8Array([9, 99, 199, 255]) }));
  const events = [];
  for (const name of ['lost', 'restored', 'error']) engine.on(name, () => events.push(name));
  await engine.ready();
  const before = await centre(engine);
  const restored = new Promise((resolve) => engine.on('restored', resolve));
  loseDevice(engine);
  const during = await centre(engine);
  await restored;
  await engine.ready();
  return { before, during, after: await centre(engine), events };
}

export async function badInput(backend) {
  const engine = await blueBox([driverFor(backend)]);
  const { material, mesh } = engine.rootNode.children[0];
  const reported = [];
  engine.on('error', (error) => reported.push(error.name));
  registerLoaders(engine.assets);
  engine.assets.registerLocator(
    new MemoryLocator({
      'Bad.j3md': `MaterialDef Bad { Technique {
        VertexShader GLSL100 : Common/MatDefs/Misc/Unshaded.vert
        FragmentShader GLSL100 : Bad.frag } }`,
      'Bad.frag': '#import "Helper.glsllib"\nvoid main() { gl_FragColor = helper(); }',
      'Helper.glsllib': '\nvec4 helper() {\n  return vec3(1.0);\n}',
      'Typo.j3m': `Material Typo : ${UNSHADED} {\n MaterialParameters {\n Colour : 1 1 1 1\n } }`,
      'cut.glb': new Uint8Array(new Uint32Array([0x46546c67, 2, 4000, 3000, 0x4e4f534a]).buffer),
    }),
  );
  const attempts = [
    () => engine.assets.loadModel('absent.glb'),
    () => engine.assets.loadModel('cut.glb'),
    () => engine.assets.loadMaterial('Typo.j3m'),
    () => material.set('color', [1, 0, 0, 1]),
    () => material.set('Color', 'reddish'),
    async () => {
      engine.rootNode.attachChild(new Geometry('bad', mesh, await engine.createMaterial('Bad.j3md')).move(0, 0, 2));
      await engine.ready();
    },
  ];
  const errors = [];
  for (const attempt of attempts) errors.push(await Promise.try(attempt).then(() => 'no error', String));
  return { errors, reported, centre: await centre(engine) };
}

export async function runLoop(backend) {
  const engine = await blueBox([driverFor(backend)]);
  await new Promise((resolve) => {
    engine.states.attach({ postRender: () => engine.stats.drawCalls === 1 && resolve() });
    engine.start();
  });
  engine.stop();
  const { time } = engine;
  for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
  return { advanced: time > 0, stopped: engine.time === time, centre: await centre(engine) };
}
