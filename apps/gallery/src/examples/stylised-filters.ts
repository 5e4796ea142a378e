import { type Engine, PerspectiveCamera } from '@engine/core';
import {
  AutoExposureFilter,
  CartoonEdgeFilter,
  type ColorTable,
  ColorTableFilter,
  CrossHatchFilter,
  DitherFilter,
  FadeFilter,
  type Filter,
  FilterPostProcessor,
  LightScatteringFilter,
  PosterizationFilter,
  RadialBlurFilter,
} from '@engine/effects';
import type { Example } from '../example.js';
import { addStillLife } from './shared/still-life.js';

/** Teal shadows and orange highlights. `assets.loadAsset('Grade.cube')` gives such a table from a file. */
function tealAndOrange(size = 9): ColorTable {
  const values = new Float32Array(3 * size ** 3);
  for (let i = 0; i < size ** 3; i++) {
    const color = [i, i / size, i / size ** 2].map((step) => (Math.floor(step) % size) / (size - 1));
    const grey = 0.3 * color[0] + 0.6 * color[1] + 0.1 * color[2];
    const tint = [1.35 * grey - 0.15, 0.08 + 0.8 * grey, 0.3 + 0.35 * grey];
    for (let channel = 0; channel < 3; channel++)
      values[3 * i + channel] = 0.25 * color[channel] + 0.75 * tint[channel];
  }
  return { cube: { size, values } };
}

export default {
  title: 'Stylised filters and colour',
  description:
    'Above: cartoon edges, cross-hatching, light scattering. Below: radial blur with a fade, a colour table after ' +
    'automatic exposure, and posterization with dithering.',
  options: { samples: 1 },
  size: [480, 320],
  async setup(engine: Engine): Promise<void> {
    await addStillLife(engine);
    const panels: Filter[][] = [
      [new CartoonEdgeFilter()],
      [new CrossHatchFilter({ luminance1: 0.4, luminance2: 0.25, luminance3: 0.15, luminance4: 0.06 })],
      [new LightScatteringFilter({ lightPosition: [-30, -12, -60], lightDensity: 1.8, nbSamples: 32 })],
      [new RadialBlurFilter(), new FadeFilter({ value: 0.7 })],
      [new AutoExposureFilter({ key: 0.5 }), new ColorTableFilter({ table: tealAndOrange() })],
      [new PosterizationFilter({ numColors: 4, strength: 0.8 }), new DitherFilter()],
    ];
    engine.camera = new PerspectiveCamera({ fovDegrees: 40 }).setLocation(4, 3.5, 8).lookAt([0, 0.5, 0]);
    for (const [i, filters] of panels.entries()) {
      const view = i === 0 ? engine.viewPort : engine.renderManager.createMainView(filters[0].name, engine.camera);
      if (i > 0) view.attachScene(engine.rootNode);
      view.area = { x: (i % 3) / 3, y: i < 3 ? 0.5 : 0, width: 1 / 3, height: 0.5 };
      view.backgroundColor = filters[0] instanceof AutoExposureFilter ? [1.6, 1.5, 1.3, 1] : [0.55, 0.5, 0.42, 1];
      view.addProcessor(new FilterPostProcessor({ filters }));
    }
  },
} satisfies Example;
