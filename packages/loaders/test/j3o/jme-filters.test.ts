import { MemoryLocator } from '@engine/core';
import { expect, test } from 'vitest';
import { createAssets } from '../support/loading.js';
import { color, int, jme, jmeFile, vector } from './jme-file.js';

async function load(...filters) {
  const { assets, warnings } = createAssets(
    new MemoryLocator({ 'a.j3f': jmeFile(jme('post.FilterPostProcessor', { filters })) }),
  );
  return { filters: (await assets.loadAsset('a.j3f')).filters, warnings };
}

const near = (values) => values.map((value) => expect.closeTo(value, 4));

test("stylising filters get the file's settings, and jME's defaults for the rest", async () => {
  const { filters, warnings } = await load(
    jme('post.filters.CartoonEdgeFilter', { edgeColor: color(1, 0, 0, 1) }),
    jme('post.filters.CrossHatchFilter', { lineDistance: 6 }),
    jme('post.filters.FadeFilter', { duration: 3, enabled: false }),
    jme('post.filters.LightScatteringFilter', {
      lightPosition: vector(1, 2, 3),
      nbSamples: int(20),
      adaptative: false,
    }),
    jme('post.filters.PosterizationFilter', { numColors: int(3) }),
    jme('post.filters.RadialBlurFilter', { sampleDist: 2 }),
  );
  expect(warnings).toEqual([]);
  expect(filters).toMatchObject([
    { edgeColor: [1, 0, 0, 1], edgeWidth: 1, normalThreshold: 0.5, depthThreshold: 0.1, depthSensitivity: 10 },
    { lineDistance: 6, colorInfluenceLine: 0.8, luminance4: 0.3 },
    { duration: 3, value: 1, enabled: false },
    { lightPosition: [1, 2, 3], nbSamples: 20, adaptative: false, lightDensity: 1.4, blurStart: 0.02, blurWidth: 0.9 },
    { numColors: 3, gamma: 0.6, strength: 1 },
    { sampleDistance: 2, sampleStrength: 2.2 },
  ]);
});

test("water keeps jME's troughs, crests and colours", async () => {
  const fields = {
    waterHeight: -4,
    maxAmplitude: 2,
    shininess: 7,
    center: vector(5, 0, 6),
    radius: 30,
    shapeType: int(1),
  };
  const { filters, warnings } = await load(
    jme('water.WaterFilter', {
      ...fields,
      refractionStrength: 0.25,
      useFoam: false,
      foamTexture: jme('asset.TextureKey', { name: 'a.png' }),
    }),
  );
  expect(filters[0]).toMatchObject({
    waterHeight: -3,
    maxAmplitude: 1,
    shininess: 1,
    center: [5, 0, 6],
    radius: 30,
    shapeType: 'Square',
    useFoam: false,
    refractionConstant: 0.25,
    foamExistence: [0.45, 4.35, 0.5],
    waterColor: near([0.0078 / Math.sqrt(3), 0.3176 / Math.sqrt(3), 0.5 / Math.sqrt(3), 1]),
  });
  expect(warnings).toEqual([expect.stringContaining('foamTexture is left out')]);
});
