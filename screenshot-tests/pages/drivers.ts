import type { Canvas, Driver, DriverEvents, TextureHandle } from '@engine/core/driver';
import { compileProgram } from '@engine/shader';
import { callCounter, totalOf } from '../support/count-calls.js';
import { type Backend, factories, loseDevice, type Outcome } from './conformance.js';

const ONE_TEXEL = { level: 0, x: 0, y: 0, layer: 0, width: 1, height: 1, layers: 1 };
const TARGET = { colors: ['rgba8unorm'], samples: 1 } as const;

const unexpected: DriverEvents = {
  lost: (reason) => console.error(reason),
  error: (message) => console.error(message),
};

function newCanvas(): HTMLCanvasElement {
  return Object.assign(document.createElement('canvas'), { width: 1, height: 1 });
}

function newTexture(driver: Driver): TextureHandle {
  return driver.createTexture({ dimension: '2d', format: 'rgba8unorm', width: 1, height: 1, layers: 1, levels: 1 });
}

/** Presents one texel, and returns what the canvas shows. */
function show(driver: Driver, canvas: Canvas): number[] {
  const texture = newTexture(driver);
  driver.writeTexture(texture, ONE_TEXEL, new Uint8Array([1, 2, 3, 4]));
  driver.present(texture);
  const context = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.drawImage(canvas, 0, 0);
  return [...context.getImageData(0, 0, 1, 1).data];
}

/** Tries the backends in order on one canvas, as an engine does. */
export async function firstThatWorks(order: Backend[]): Promise<{ failures: string[]; pixel?: number[] }> {
  const canvas = newCanvas();
  const failures: string[] = [];
  for (const factory of order.map((backend) => factories[backend]())) {
    const driver = await factory.create(canvas, unexpected).catch((error) => void failures.push(error.message));
    if (driver) return { failures, pixel: show(driver, canvas) };
  }
  return { failures };
}

export async function loadEmitter(backend: Backend): Promise<void> {
  const driver = await factories[backend]().create(newCanvas(), unexpected);
  await driver.loadEmitter();
  driver.dispose();
}

export function createOnTakenCanvas(backend: Backend): Promise<unknown> {
  const canvas = newCanvas();
  canvas.getContext('2d');
  return factories[backend]().create(canvas, unexpected);
}

/** Returns the pixels of a driver that lived through it all, and of a new one on the first disposed canvas. */
export async function churn(backend: Backend, count: number): Promise<number[][]> {
  const factory = factories[backend]();
  // The canvases stay reachable, so the garbage collector cannot help.
  const [kept, ...canvases] = Array.from({ length: count + 1 }, newCanvas);
  const survivor = await factory.create(kept, unexpected);
  for (const canvas of canvases) (await factory.create(canvas, unexpected)).dispose();
  return [show(survivor, kept), show(await factory.create(canvases[0], unexpected), canvases[0])];
}

export function runInWorker(backend: Backend, topic: string): Promise<Outcome[]> {
  const worker = new Worker(new URL('./conformance-worker.ts', import.meta.url), { type: 'module' });
  worker.postMessage({ backend, topic });
  return new Promise<Outcome[]>((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
  }).finally(() => worker.terminate());
}

/** The page restores the context itself, and the driver is created again from within the report of the loss. */
export async function restoreFromOutside(): Promise<number[]> {
  const canvas = newCanvas();
  const factory = factories.webgl2();
  let recover: (driver: Promise<Driver>) => void;
  const recovered = new Promise<Driver>((resolve) => {
    recover = resolve;
  });
  await factory.create(canvas, { ...unexpected, lost: () => recover(factory.create(canvas, unexpected)) });
  const control = canvas.getContext('webgl2')?.getExtension('WEBGL_lose_context');
  canvas.addEventListener('webglcontextlost', () => setTimeout(() => control?.restoreContext()));
  loseDevice(canvas);
  return show(await recovered, canvas);
}

/** Returns what the driver reports of a write outside a texture. */
export async function provokeError(backend: Backend): Promise<string> {
  let report: (message: string) => void;
  const reported = new Promise<string>((resolve) => {
    report = resolve;
  });
  const driver = await factories[backend]().create(newCanvas(), { ...unexpected, error: (message) => report(message) });
  const texture = newTexture(driver);
  driver.writeTexture(texture, { ...ONE_TEXEL, level: 3 }, new Uint8Array(4));
  await driver.readTexture(texture, ONE_TEXEL);
  return reported;
}

/** A scene of points, each with its own vertex buffer and texture. Returns a function that draws a frame. */
async function pointScene(driver: Driver, count: number): Promise<() => void> {
  const files = new Map([
    ['v', 'in float x; void main() { gl_Position = vec4(x, 0, 0, 1); gl_PointSize = 1.0; }'],
    ['f', 'uniform sampler2D map; out vec4 color; void main() { color = texture(map, vec2(0)); }'],
  ]);
  await driver.loadEmitter();
  const shader = driver.createShader(compileProgram({ vertex: 'v', fragment: 'f', files }), []);
  const layouts = [
    { stride: 4, perInstance: false, attributes: [{ location: 0, format: 'float32', offset: 0 }] },
  ] as const;
  const state = { cull: 'none', frontFace: 'ccw', depthCompare: 'less', depthWrite: true, colorMask: 15 } as const;
  const pipeline = await driver.createPipeline({ shader, layouts, topology: 'point-list', state, target: TARGET });
  const wrap = ['repeat', 'repeat', 'repeat'] as const;
  const sampler = driver.createSampler({
    wrap,
    magFilter: 'linear',
    minFilter: 'linear',
    mipFilter: 'none',
    anisotropy: 1,
  });
  const points = Array.from({ length: count }, () => ({
    bindGroup: driver.createBindGroup(shader, 0, [{ texture: newTexture(driver), sampler }]),
    input: driver.createVertexInput({
      layouts,
      buffers: [{ buffer: driver.createBuffer({ role: 'vertex', size: 4, updates: 'static' }), offset: 0 }],
    }),
  }));
  const texture = newTexture(driver);
  const target = driver.createTarget({
    width: 1,
    height: 1,
    format: TARGET,
    colors: [{ texture, level: 0, layer: 0 }],
  });
  return () => {
    driver.beginPass({ target, clearColor: [0, 0, 0, 1] });
    for (const { bindGroup, input } of points) {
      driver.setViewport(0, 0, 1, 1, 0, 1);
      driver.setScissor(0, 0, 1, 1);
      driver.setPipeline(pipeline);
      driver.setBindGroup(0, bindGroup);
      driver.setVertexInput(input);
      driver.draw(0, 1, 1, 0);
    }
    driver.endPass();
    driver.present(texture);
  };
}

/** Asks for a pipeline whose source is spoilt on its way to the browser, as a fault of the compiler would. */
export async function spoilShader(backend: Backend): Promise<void> {
  const { shaderSource } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.shaderSource = function (shader, source) {
    shaderSource.call(this, shader, `${source}\nspoilt`);
  };
  const { createShaderModule } = GPUDevice.prototype;
  GPUDevice.prototype.createShaderModule = function ({ code }) {
    return createShaderModule.call(this, { code: `${code}\nspoilt` });
  };
  await pointScene(await factories[backend]().create(newCanvas(), { ...unexpected, error() {} }), 0);
}

/** The calls into the graphics API that each of five equal frames makes. */
export async function countCalls(backend: Backend, draws: number): Promise<number[]> {
  const frame = await pointScene(await factories[backend]().create(newCanvas(), unexpected), draws);
  const count = callCounter(backend);
  return Array.from({ length: 5 }, () => totalOf(count(frame)));
}
