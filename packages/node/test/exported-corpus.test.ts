// `npm run test:long` runs it, with `--mode long`.
import { mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { AssetKey, DirectionalLight, type Engine, Geometry, Spatial } from '@engine/core';
import { exportGltf } from '@engine/loaders';
import { fitToBounds } from '@engine/toolkit';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { errorsOf } from '../../loaders/test/gltf-export/validate.js';
import { hasCorpus, manifest, openCorpusFile } from '../../loaders/test/support/corpus.js';
import { createEngine, registerImageDecoder } from '../src/index.js';
import { adapter } from './support/adapter.js';

const SIZE = 96;
const PAIRS_ACROSS = 6;
const MODEL_FORMATS = /^(glb|gltf|obj|fbx|blend|j3o|ogre-mesh|ogre-scene)$/;
const RESULTS = fileURLToPath(new URL('../../../test-results/', import.meta.url));

/** Mean errors, of 255. The last two are what the approximations that the export warns of come to today. */
const MOST_ERROR = { exact: 0.25, 'Phong highlights': 22, 'painted terrain': 8 };

describe.skipIf(import.meta.env.MODE !== 'long' || !hasCorpus)('a corpus model exports, and draws the same', () => {
  const pairs = [];
  const figures = [];
  let engine: Engine;

  beforeAll(async () => {
    engine = await createEngine({ width: SIZE, height: SIZE, adapter, alpha: true, samples: 1 });
    // There is no ambient light, for glTF has no place for the colour by which Phong takes it.
    engine.rootNode
      .addLight(new DirectionalLight({ direction: [-0.5, -0.7, -0.6], color: [0.9, 0.9, 0.9] }))
      .addLight(new DirectionalLight({ direction: [0.7, 0.1, -0.3], color: [0.25, 0.25, 0.3] }));
  });

  afterAll(async () => {
    engine.dispose();
    console.log(`${figures.join('\n')}\nEach model, then its export: ${await writeContactSheet(pairs)}`);
  });

  async function draw(model) {
    engine.rootNode.detachAllChildren().attachChild(model);
    await engine.ready();
    engine.renderFrame(0);
    return (await engine.readPixels()).data;
  }

  /** Pictures of a model and of its export: as it stands, and in a clip if it has one. */
  async function drawBoth(model, copy) {
    engine.camera.setLocation(0.5, 0.4, 1).lookAt([0, 0, 0]);
    fitToBounds(engine.camera, model.worldBound);
    const poses = [[await draw(model), await draw(copy)]];
    const clip = composerOf(model)?.animClips.find(({ tracks }) => tracks.length > 0);
    if (!clip) return poses;
    for (const composer of [model, copy].map(composerOf)) {
      composer.setCurrentAction(clip.name, { transitionLength: 0 });
      composer.update(0.37 * clip.length);
    }
    return [...poses, [await draw(model), await draw(copy)]];
  }

  function expectAlike(name, kind, poses) {
    const differences = poses.map(differenceOf);
    figures.push(`${name}: ${kind}, ${differences.map(({ error }) => error.toFixed(2)).join(', in a clip ')}`);
    for (const { covered, strays, error } of differences) {
      expect(covered).toBeGreaterThan(0);
      expect(strays, 'pixels that only one covers').toBeLessThanOrEqual(1);
      expect(error, kind).toBeLessThanOrEqual(MOST_ERROR[kind]);
    }
  }

  const names = manifest.filter(({ format }) => MODEL_FORMATS.test(format)).map(({ path }) => path);
  test.for(names)('%s', async (name, { skip }) => {
    const { assets, path, warnings: loadWarnings } = openCorpusFile(name);
    const model = await registerImageDecoder(assets).loadAsset(path);
    if (!(model instanceof Spatial)) skip('It holds no model.');
    const warnings = [];
    const roundTrip = async () => {
      const glb = await exportGltf(model, { onWarning: (message) => warnings.push(message) });
      expect(await errorsOf(glb)).toEqual([]);
      loadWarnings.length = 0;
      const copy = await assets.loadAssetFromBytes(new AssetKey('copy.glb'), glb);
      expect(loadWarnings).toEqual([]);
      return copy;
    };
    const copy = await roundTrip();
    const geometries = [...model].filter((part) => part instanceof Geometry);
    // Some hold only particles, or only objects of classes that the engine lacks.
    if (!geometries.some(({ mesh }) => mesh.hasAttribute('Position'))) return;
    // A terrain's full detail is what is exported.
    for (const part of model) if ('pixelError' in part) part.pixelError = 0;

    const poses = await drawBoth(model, copy);
    pairs.push(poses[0]);
    const shiny = geometries.map(({ material }) => material).filter(hasHighlight);
    if (/terrain layers/.test(warnings.join())) expectAlike(name, 'painted terrain', poses);
    else if (shiny.length === 0) expectAlike(name, 'exact', poses);
    else {
      expectAlike(name, 'Phong highlights', poses);
      // That allowance must hide no other fault.
      for (const material of shiny) material.set('Specular', 'black');
      expectAlike(`${name} without them`, 'exact', [[await draw(model), await draw(await roundTrip())]]);
    }
  });
});

const hasHighlight = (material) =>
  material.def.path?.endsWith('/Lighting.j3md') &&
  material.get('Shininess') > 1 &&
  material.get('Specular')?.slice(0, 3).some(Boolean);
const composerOf = (model) => [...model].flatMap(({ controls }) => controls).find((control) => control.animClips);

/** The error is the mean over the colours of the pixels that either picture covers. */
function differenceOf([a, b]) {
  let [covered, strays, sum] = [0, 0, 0];
  for (let at = 0; at < a.length; at += 4) {
    if (a[at + 3] === 0 && b[at + 3] === 0) continue;
    covered++;
    if (Math.abs(a[at + 3] - b[at + 3]) > 1) strays++;
    for (let i = at; i < at + 3; i++) sum += Math.abs(a[i] * a[at + 3] - b[i] * b[at + 3]) / 255;
  }
  return { covered, strays, error: sum / (3 * covered) };
}

async function writeContactSheet(pairs) {
  const tiles = pairs.flat().map((input, i) => ({
    input: Buffer.from(input),
    raw: { width: SIZE, height: SIZE, channels: 4 },
    left: SIZE * (i % (2 * PAIRS_ACROSS)),
    top: SIZE * Math.floor(i / (2 * PAIRS_ACROSS)),
  }));
  const size = { width: 2 * SIZE * PAIRS_ACROSS, height: SIZE * Math.max(Math.ceil(pairs.length / PAIRS_ACROSS), 1) };
  const path = `${RESULTS}exported-corpus.png`;
  mkdirSync(RESULTS, { recursive: true });
  await sharp({ create: { ...size, channels: 3, background: '#789' } })
    .composite(tiles)
    .toFile(path);
  return path;
}
