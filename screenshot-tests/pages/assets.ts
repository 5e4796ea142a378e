import {
  AssetManager,
  DirectionalLight,
  Engine,
  FrameBuffer,
  Geometry,
  Material,
  MaterialDef,
  MemoryLocator,
  Mesh,
  PerspectiveCamera,
  type Texture,
  Texture2D,
} from '@engine/core';
import { registerLoaders } from '@engine/loaders';
import type { Backend } from '@engine/testing/playwright';
import { driverFor } from '../support/drivers.js';

const COPY = MaterialDef.define({
  name: 'Copy',
  parameters: { Map: 'Texture2D' },
  linear: ['Map'],
  vertex: 'in vec3 inPosition; void main() { gl_Position = vec4(inPosition, 1.0); }',
  fragment:
    'uniform sampler2D m_Map; out vec4 color; void main() { color = texelFetch(m_Map, ivec2(gl_FragCoord.xy), 0); }',
});

async function withEngine<T>(backend: Backend, use: (engine: Engine) => Promise<T>): Promise<T> {
  const engine = await Engine.create({ canvas: new OffscreenCanvas(8, 8), drivers: [driverFor(backend)] });
  try {
    return await use(engine);
  } finally {
    engine.dispose();
  }
}

/** What a shader reads from a texture, with the row at v = 1 first. */
async function readTexels(engine: Engine, texture: Texture): Promise<ArrayLike<number>> {
  const { width, height } = texture.image;
  const output = new FrameBuffer({ colors: [new Texture2D({ width, height, colorSpace: 'Linear' })], depth: false });
  const triangle = new Mesh().setBuffer('Position', 3, [-1, -1, 0, 3, -1, 0, -1, 3, 0]);
  const view = engine.renderManager.createPreView('copy', new PerspectiveCamera());
  view.output = output;
  view.attachScene(new Geometry('copy', triangle, new Material(COPY).set('Map', texture)));
  await engine.ready();
  engine.renderFrame(0);
  view.enabled = false;
  return (await engine.readPixels(output)).data;
}

/** The texels of each file, or the error that it gives. */
export function decode(
  backend: Backend,
  files: Record<string, Uint8Array>,
  flipY?: boolean,
): Promise<Record<string, number[] | string>> {
  return withEngine(backend, async (engine) => {
    const results: Record<string, number[] | string> = {};
    engine.assets.registerLocator(new MemoryLocator(files));
    for (const path of Object.keys(files)) {
      const read = async (texture: Texture): Promise<number[]> => Array.from(await readTexels(engine, texture));
      results[path] = await engine.assets.loadTexture(path, { flipY }).then(read, String);
    }
    return results;
  });
}

/** The mean colour of the top half of each image. */
export function topHalfMeans(backend: Backend, urls: string[]): Promise<number[][]> {
  return withEngine(backend, async (engine) => {
    const means: number[][] = [];
    for (const url of urls) {
      const texture = await registerLoaders(engine.assets).loadTexture(url);
      const texels = await readTexels(engine, texture);
      const count = texture.image.width * Math.floor(texture.image.height / 2);
      const sums = [0, 0, 0, 0];
      for (let i = 0; i < count * 4; i++) sums[i % 4] += texels[i];
      means.push(sums.map((sum) => sum / count));
    }
    return means;
  });
}

/** Plays a video whose top half takes each colour in turn, and returns the texture's top left texel for each. */
export function playVideo(backend: Backend, colors: string[]): Promise<number[][]> {
  return withEngine(backend, async (engine) => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 32, height: 32 });
    const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
    const video = Object.assign(document.createElement('video'), { muted: true, srcObject: canvas.captureStream() });
    const texture = new Texture2D({ source: video });
    const seen = [Array.from(await readTexels(engine, texture))];
    void video.play();
    for (const color of colors) {
      // A busy machine drops frames, so the canvas is painted for as long as it takes.
      const painter = setInterval(() => {
        context.fillStyle = 'black';
        context.fillRect(0, 0, 32, 32);
        context.fillStyle = color;
        context.fillRect(0, 0, 32, 16);
      }, 30);
      // Frames that were under way may still show the last colour.
      for (let frame = 0; frame < 6; frame++) await new Promise((resolve) => video.requestVideoFrameCallback(resolve));
      clearInterval(painter);
      // The first picture gives the texture its size.
      await readTexels(engine, texture);
      seen.push(Array.from(await readTexels(engine, texture)).slice(0, 4));
    }
    return seen;
  });
}

/** For each file: its format, and how far the texels of a device that has it are from those of one that lacks it. */
export async function compareWithoutCompression(
  backend: Backend,
  files: Record<string, Uint8Array>,
): Promise<Record<string, { format: string; largest: number }>> {
  const assets = registerLoaders(new AssetManager()).registerLocator(new MemoryLocator(files));
  const textures = await Promise.all(Object.keys(files).map((path) => assets.loadTexture(path, { flipY: false })));
  const readAll = async (engine: Engine): Promise<ArrayLike<number>[]> => {
    const all: ArrayLike<number>[] = [];
    for (const texture of textures) all.push(await readTexels(engine, texture));
    return all;
  };
  const native = await withEngine(backend, (engine) => {
    if (!engine.capabilities.formats['bc7-rgba-unorm']) throw new Error('This device cannot serve as the reference.');
    return readAll(engine);
  });
  const decoded = await withEngine(backend, (engine) => {
    const formats: Record<string, unknown> = engine.capabilities.formats;
    for (const format of Object.keys(formats)) if (format.startsWith('bc')) delete formats[format];
    return readAll(engine);
  });
  const compare = ({ image: { name, format } }: Texture, i: number): [string, { format: string; largest: number }] => {
    const largest = Array.from(native[i]).reduce(
      (most, value, at) => Math.max(most, Math.abs(value - decoded[i][at])),
      0,
    );
    return [`${name}`, { format, largest }];
  };
  return Object.fromEntries(textures.map(compare));
}

/** 32×16 pixels in a format that the browser writes: red above blue. */
export async function encode(type: string): Promise<Uint8Array> {
  const canvas = new OffscreenCanvas(32, 16);
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  for (const [half, color] of ['#f00', '#00f'].entries()) {
    context.fillStyle = color;
    context.fillRect(0, 8 * half, 32, 8);
  }
  return new Uint8Array(await (await canvas.convertToBlob({ type, quality: 1 })).arrayBuffer());
}

/** The first texel of canvases that were never drawn on, and of a video frame. */
export function readOddSources(backend: Backend): Promise<number[][]> {
  return withEngine(backend, async (engine) => {
    const pixel = { format: 'RGBA', codedWidth: 1, codedHeight: 1, timestamp: 0 } as const;
    const frame = new VideoFrame(Uint8Array.of(10, 128, 250, 255), pixel);
    const texels: number[][] = [];
    for (const source of [
      document.createElement('canvas'),
      new OffscreenCanvas(2, 2),
      new OffscreenCanvas(0, 0),
      frame,
    ]) {
      texels.push(Array.from(await readTexels(engine, new Texture2D({ source }))).slice(0, 4));
    }
    frame.close();
    return texels;
  });
}

/** Draws the first file, a model, under one light, and returns the red of the middle pixel for each of its nodes. */
export function shadeNodes(
  backend: Backend,
  files: Record<string, string | Uint8Array>,
  direction: number[],
): Promise<number[]> {
  return withEngine(backend, async (engine) => {
    registerLoaders(engine.assets).registerLocator(new MemoryLocator(files));
    engine.rootNode.addLight(new DirectionalLight({ direction }));
    const reds: number[] = [];
    for (const node of [...(await engine.assets.loadModel(Object.keys(files)[0])).children]) {
      engine.rootNode.detachAllChildren().attachChild(node);
      await engine.ready();
      engine.renderFrame(0);
      reds.push((await engine.readPixels()).data[(4 * 8 + 4) * 4]);
    }
    return reds;
  });
}
