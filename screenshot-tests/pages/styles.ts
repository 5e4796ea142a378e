import { Box, ParallelCamera, Texture2D } from '@engine/core';
import * as effects from '@engine/effects';
import { createMeter } from '../support/light-meter.js';

const SIZE = 32;

/** Pictures are RGBA, bottom row first. */
const flip = (rgba) => rgba.map((_, i) => rgba[4 * SIZE * (SIZE - 1 - Math.floor(i / (4 * SIZE))) + (i % (4 * SIZE))]);

const create = (name: string, options: object) => new (Reflect.get(effects, name))(options);

async function createStage(backend, options = {}) {
  const meter = await createMeter(backend, SIZE, { samples: 1, ...options });
  const { engine } = meter;
  const processor = new effects.FilterPostProcessor();
  engine.camera = new ParallelCamera().setFrustum({ left: 0, right: SIZE, bottom: 0, top: SIZE, far: 100 });
  engine.viewPort.addProcessor(processor);
  const quad = await meter.addQuad(SIZE, SIZE, [1, 1, 1]);
  return {
    ...meter,
    quad,
    show: (data) =>
      quad.material.set(
        'ColorMap',
        new Texture2D({ width: SIZE, height: SIZE, format: 'rgba16float', data, magFilter: 'Nearest' }),
      ),
    async through(filter, read: () => Promise<Float32Array | Uint8Array> = meter.light) {
      processor.removeAllFilters().addFilter(filter);
      return flip(await read());
    },
  };
}

/** `cases` names filters and their options, each of which gets the picture. */
export async function filter(backend, picture, gradient, cases: [string, object][]) {
  const { engine, quad, show, through, bytes } = await createStage(backend);
  show(picture);
  const pictures = [];
  for (const [name, options] of cases) pictures.push(await through(create(name, options)));

  show(gradient);
  const dithered = await through(new effects.DitherFilter(), bytes);

  const exposure = new effects.AutoExposureFilter({ brightenTime: 2, darkenTime: 0.5 });
  const exposures = [];
  quad.material.set('ColorMap', null);
  for (const [grey, ...frames] of [[4], [0.25, 1, 1], [4, 0.5], [0.0001, 100]]) {
    quad.material.set('Color', [grey, grey, grey, 1]);
    for (const seconds of frames) engine.renderFrame(seconds);
    exposures.push((await through(exposure))[0] / grey);
  }

  // A wall covers the right half of a grey sky, and a ridge runs up the middle of it.
  engine.viewPort.backgroundColor = [0.6, 0.6, 0.6, 1];
  quad.material.set('Color', [0, 0, 0.25, 1]);
  quad.move(16, 0, 0);
  const rays = await through(new effects.LightScatteringFilter({ lightPosition: [8, 16, -5], nbSamples: 200 }));
  const behind = await through(new effects.LightScatteringFilter({ lightPosition: [8, 16, 50] }));
  quad.mesh = new Box(8 / Math.SQRT2, 99, 8 / Math.SQRT2);
  quad.rotate(0, Math.PI / 4, 0);
  const inked = await through(new effects.CartoonEdgeFilter({ edgeColor: [1, 0, 0], edgeWidth: 2, depthThreshold: 9 }));
  const outlined = await through(
    new effects.CartoonEdgeFilter({ edgeColor: [1, 0, 0], normalThreshold: 9, edgeIntensity: 0.5 }),
  );
  engine.dispose();
  return { pictures, dithered, exposures, rays, behind, inked, outlined };
}

/** The alpha that each filter leaves over nothing and over the scene, on a transparent canvas with deferred shading. */
export async function onThePage(backend, cases: [string, object][]) {
  const { engine, quad, through, bytes } = await createStage(backend, { alpha: true, samples: 4 });
  engine.viewPort.addProcessor(new effects.DeferredProcessor());
  quad.move(16, 0, 0).material.set('Color', [0.5, 0.5, 0.5, 1]);
  const results = {};
  for (const [name, options] of cases) {
    const picture = await through(create(name, options), bytes);
    const at = (x) => 4 * (16 * SIZE + x);
    results[name] = { alpha: [picture[at(2) + 3], picture[at(29) + 3]], red: picture[at(29)] };
  }
  engine.dispose();
  return results;
}
