import { AmbientLight, Engine, Geometry, ParallelCamera, Quad, Texture2D } from '@engine/core';
import {
  BloomFilter,
  DeferredProcessor,
  DepthOfFieldFilter,
  FilterPostProcessor,
  FogFilter,
  FXAAFilter,
  ShaderFilter,
  SSAOFilter,
  ToneMapFilter,
  TranslucentBucketFilter,
} from '@engine/effects';
import { readCanvas } from '@engine/testing/screenshot';
import { ScreenshotAppState } from '@engine/toolkit';
import { driverFor } from '../support/drivers.js';
import { createMeter } from '../support/light-meter.js';

const SIZE = 16;
const GREY = [0.5, 0.5, 0.5];
const refreshes = async (count) => {
  for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame);
};
const pixelsOf = ({ data }, columns) => columns.map((x) => [...data.subarray(4 * (8 * SIZE + x)).subarray(0, 4)]);

/** From the left: solid grey that ends in the middle of column 3, nothing in column 6, and half-clear grey from column 9. */
async function stripes(backend, options) {
  const meter = await createMeter(backend, SIZE, options);
  const { engine, addQuad } = meter;
  engine.camera = new ParallelCamera().setFrustum({ left: 0, right: SIZE, bottom: 0, top: SIZE, far: 100 });
  const solid = await addQuad(3.5, SIZE, GREY);
  const glass = (await addQuad(7, SIZE, [...GREY, 0.5])).move(9, 0, 0);
  glass.material.additionalRenderState.set({ blend: 'Alpha' });
  glass.queueBucket = 'Translucent';
  const read = async () => pixelsOf({ data: await meter.bytes() }, [1, 3, 6, 13]);
  return { engine, solid, glass, read };
}

export async function transparency(backend) {
  const { engine, solid, glass, read } = await stripes(backend, { alpha: true });
  const results = { plain: await read() };
  engine.renderFrame(0);
  results.page = pixelsOf(readCanvas(engine.canvas), [1, 3, 6, 13]);
  const shots = new ScreenshotAppState();
  engine.states.attach(shots);
  results.png = pixelsOf(readCanvas(await createImageBitmap(await shots.takeScreenshot())), [1, 3, 6, 13]);

  const filters = {
    ssao: new SSAOFilter(),
    translucent: new TranslucentBucketFilter(),
    bloom: new BloomFilter(),
    focused: new DepthOfFieldFilter({ focusDistance: 10, focusRange: 1e4 }),
    toneMap: new ToneMapFilter(),
    fog: new FogFilter({ fogColor: [1, 0, 0, 1], fogDistance: 0.01 }),
    invert: new ShaderFilter({
      name: 'Invert',
      glsl: 'vec4 filterColor(vec4 c, vec2 uv) { return vec4(1.0 - c.r, 0, 1, c.a); }',
    }),
    fxaa: new FXAAFilter(),
    blurred: new DepthOfFieldFilter({ focusDistance: 1000, focusRange: 1, blurScale: 30 }),
  };
  const processor = new FilterPostProcessor();
  engine.viewPort.addProcessor(processor);
  for (const [name, filter] of Object.entries(filters)) {
    processor.removeAllFilters().addFilter(filter);
    results[name] = await read();
  }
  engine.viewPort.removeProcessor(processor);

  glass.material.additionalRenderState.set({ blend: 'Off' });
  results.unblended = await read();
  solid.material.set('ColorMap', new Texture2D({ width: 1, height: 1, data: Uint8Array.of(255, 255, 255, 40) }));
  results.mapped = await read();
  solid.material = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
  solid.material
    .set('BaseColor', [0, 0, 0, 0.25])
    .set('Emissive', [...GREY, 1])
    .set('EmissiveIntensity', 1)
    .set('EmissivePower', 1);
  engine.rootNode.addLight(new AmbientLight({ color: [0, 0, 0] }));
  results.lit = await read();
  engine.viewPort.addProcessor(new DeferredProcessor());
  results.deferred = await read();
  engine.dispose();
  return results as Record<string, number[][]>;
}

export async function whiteBackground(backend) {
  const { engine, read } = await stripes(backend, {});
  engine.viewPort.backgroundColor = [1, 1, 1, 1];
  const processor = new FilterPostProcessor({ filters: [new ToneMapFilter()] });
  engine.viewPort.addProcessor(processor);
  const filtered = await read();
  processor.filterBackground = false;
  const kept = await read();
  engine.dispose();
  return { filtered, kept };
}

async function cover(engine, color) {
  const material = (await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md')).set('Color', color);
  const quad = new Geometry('quad', new Quad(20, 20), material).move(-10, -10, 0);
  engine.rootNode.attachChild(quad);
  await engine.ready();
  return quad;
}

/** What the canvas shows after each draw, while engines of three colours come and go on it. */
export async function interleave(backend) {
  const canvas = Object.assign(document.createElement('canvas'), { width: SIZE, height: SIZE });
  const seen = [];
  const create = async (color) => {
    const engine = await Engine.create({ canvas, drivers: [driverFor(backend)] });
    engine.on('error', (error) => seen.push(String(error)));
    await cover(engine, color);
    return engine;
  };
  const show = (engine) => {
    engine.renderFrame(0);
    seen.push(pixelsOf(readCanvas(canvas), [8])[0].slice(0, 3).join());
  };
  const [red, green] = await Promise.all([create([1, 0, 0, 1]), create([0, 1, 0, 1])]);
  for (const engine of [red, green, red, green]) show(engine);
  red.dispose();
  show(green);
  const blue = await create([0, 0, 1, 1]);
  show(blue);
  blue.dispose();
  show(green);
  green.dispose();
  show(await create([1, 1, 0, 1]));
  return seen;
}

function styledCanvas(style) {
  const canvas = document.body.appendChild(document.createElement('canvas'));
  canvas.style.cssText = `position: absolute; left: 0; top: 0; ${style}`;
  return canvas;
}

export async function pixelRatios(backend) {
  const canvas = styledCanvas('width: 41.43px; height: 30.3px');
  const engine = await Engine.create({ canvas, drivers: [driverFor(backend)] });
  const after = async (edit) => {
    edit?.();
    await refreshes(2);
    engine.renderFrame(0);
    return [canvas.width, canvas.height, Number(engine.pixelRatio.toFixed(3))];
  };
  const results = {
    display: await after(),
    limited: await after(() => Object.assign(engine, { maxPixelRatio: 2 })),
    own: await after(() => Object.assign(canvas, { width: 124, height: 91 })),
  };
  engine.dispose();
  return results;
}

/** The frames drawn after each event. */
export async function onDemand(backend) {
  const canvas = styledCanvas('width: 16px; height: 16px');
  const engine = await Engine.create({ canvas, drivers: [driverFor(backend)] });
  const quad = await cover(engine, [1, 0, 0, 1]);
  let updates = 0;
  engine.states.attach({ update: () => void updates++ });
  engine.start({ onDemand: true });
  const drawnAfter = async (edit) => {
    const before = engine.framesDrawn;
    edit?.();
    for (let last = -1; last !== engine.framesDrawn; await refreshes(12)) last = engine.framesDrawn;
    return engine.framesDrawn - before;
  };
  await drawnAfter();
  const results = {
    idle: await drawnAfter(),
    colour: await drawnAfter(() => quad.material.set('Color', [0, 1, 0, 1])),
    camera: await drawnAfter(() => engine.camera.setLocation(0, 0, 9)),
    resized: (await drawnAfter(() => canvas.style.setProperty('width', '24px'))) > 0 && canvas.width,
    leaving: await drawnAfter(() => canvas.style.setProperty('top', '-100px')),
  };
  updates = 0;
  const away = [await drawnAfter(() => quad.material.set('Color', [0, 0, 1, 1])), updates];
  const back = await drawnAfter(() => canvas.style.setProperty('top', '0'));
  const shown = [...(await engine.readPixels()).data.subarray(0, 3)];
  engine.dispose();
  return { ...results, away, back, shown };
}

/** The colours that a pixel goes through, frame by frame, while a map and then a filter are added. */
export async function handOver(backend) {
  const { engine } = await createMeter(backend, SIZE);
  const quad = await cover(engine, [1, 0, 0, 1]);
  const seen = [];
  const watchUntil = async (color) => {
    for (let frame = 0; frame < 2000 && seen.at(-1) !== color; frame++) {
      engine.renderFrame(0);
      const now = pixelsOf(await engine.readPixels(), [8])[0]
        .slice(0, 3)
        .join();
      if (now !== seen.at(-1)) seen.push(now);
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  };
  await watchUntil('255,0,0');
  quad.material
    .set('Color', null)
    .set('ColorMap', new Texture2D({ width: 1, height: 1, data: Uint8Array.of(0, 255, 0, 255) }));
  await watchUntil('0,255,0');
  const swap = new ShaderFilter({ name: 'Swap', glsl: 'vec4 filterColor(vec4 c, vec2 uv) { return c.rbga; }' });
  engine.viewPort.addProcessor(new FilterPostProcessor({ filters: [swap] }));
  await watchUntil('0,0,255');
  engine.dispose();
  return seen;
}
