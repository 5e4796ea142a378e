// Here, because `sharp` is an independent maker and reader of image files, and the engine can draw.
import {
  AssetKey,
  AssetManager,
  DirectionalLight,
  Geometry,
  Material,
  MemoryLocator,
  Quad,
  Texture2D,
  TextureKey,
} from '@engine/core';
import { exportGltf, registerLoaders } from '@engine/loaders';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { errorsOf } from '../../loaders/test/gltf-export/validate.js';
import { createEngine, registerImageDecoder } from '../src/index.js';
import { adapter } from './support/adapter.js';
import { lettersOf, orientedFiles, SHOWN } from './support/oriented-files.js';

const plain = registerLoaders(new AssetManager().registerLocator(new MemoryLocator({})));
const decoding = registerImageDecoder(registerLoaders(new AssetManager()));
const textureOf = (assets, name, bytes, options?) => assets.loadAssetFromBytes(new TextureKey(name, options), bytes);

async function quadWith(values) {
  const material = new Material(await plain.loadMaterialDef('Common/MatDefs/Light/PBRLighting.j3md'));
  for (const [name, value] of Object.entries(values)) material.set(name, value);
  return new Geometry('quad', new Quad(1, 1), material);
}

async function again(geometry) {
  const warnings = [];
  const glb = await exportGltf(geometry, { onWarning: (message) => warnings.push(message) });
  expect(await errorsOf(glb)).toEqual([]);
  const [copy] = (await decoding.loadAssetFromBytes(new AssetKey('copy.glb'), glb)).children;
  return { copy, warnings, glb };
}

test.for([
  ['with', decoding],
  ['without', plain],
])('a turned JPEG is upright in the file, %s a decoder', async ([, assets]) => {
  for (const [name, bytes] of Object.entries(await orientedFiles())) {
    const { copy, warnings } = await again(await quadWith({ BaseColorMap: await textureOf(assets, name, bytes) }));
    const texels = copy.material.get('BaseColorMap').image.getData();
    expect([lettersOf(texels, SHOWN[name][0].length), warnings], name).toEqual([SHOWN[name], []]);
  }
});

test.for([
  ['RGB', (image) => image.removeAlpha().png()],
  ['interlaced RGBA', (image) => image.png({ progressive: true })],
  ['grey with alpha', (image) => image.toColourspace('b-w').png()],
  ['16-bit', (image) => image.toColourspace('rgb16').png()],
  ['2-bit palette', (image) => image.png({ palette: true, colours: 4 })],
  ['interlaced palette', (image) => image.png({ palette: true, progressive: true })],
])('a PNG that must be changed is read without a decoder: %s', async ([, encode]) => {
  const texels = Uint8Array.from({ length: 4 * 5 * 3 }, (_, i) => (i * 37) % 256);
  const bytes = await encode(sharp(texels, { raw: { width: 5, height: 3, channels: 4 } })).toBuffer();
  // Its green points the other way than glTF's.
  const NormalMap = await textureOf(plain, 'a.png', bytes, { flipY: false });
  const { copy, warnings } = await again(await quadWith({ NormalMap, NormalType: 1 }));
  const wanted = await sharp(bytes).toColourspace('srgb').ensureAlpha().raw().toBuffer();
  expect(warnings).toEqual([]);
  expect([...copy.material.get('NormalMap').image.getData()]).toEqual(
    [...wanted].map((value, i) => (i % 4 === 1 ? 255 - value : value)),
  );
});

test.for([
  ['a GIF', (image) => image.gif()],
  ['an interlaced PNG of few colours', (image) => image.png({ palette: true, colours: 4, progressive: true })],
])('%s needs a decoder, and the warning says which', async ([, encode]) => {
  const bytes = await encode(sharp({ create: { width: 1, height: 1, channels: 3, background: 'blue' } })).toBuffer();
  const results = [];
  for (const assets of [decoding, plain])
    results.push(await again(await quadWith({ MetallicMap: await textureOf(assets, 'a.png', bytes) })));
  expect([...results[0].copy.material.get('MetallicRoughnessMap').image.getData()]).toEqual([255, 255, 0, 255]);
  expect(results.map(({ warnings }) => warnings)).toEqual([[], [expect.stringContaining('registerImageDecoder')]]);
});

test.for(['webp', 'avif'])('%s stays as it is, and its extension is required', async (format) => {
  const bytes = await sharp({ create: { width: 2, height: 2, channels: 3, background: 'red' } })
    .toFormat(format)
    .toBuffer();
  const { glb, warnings } = await again(await quadWith({ BaseColorMap: await textureOf(plain, `a.${format}`, bytes) }));
  const holds = (part) => Buffer.from(glb).includes(part);
  expect([holds(bytes), holds(`"extensionsRequired":["EXT_texture_${format}"]`), warnings]).toEqual([true, true, []]);
});

test('bumps and anisotropy lean the same way, whatever the tangents, NormalType and flipY', async () => {
  const engine = await createEngine({ width: 4, height: 4, adapter, samples: 1 });
  engine.rootNode.addLight(new DirectionalLight({ direction: [-0.4, -0.7, -0.6] }));
  engine.camera.setLocation(0.5, 0.5, 1.1).lookAt([0.5, 0.5, 0]);
  const draw = async (geometry) => {
    engine.rootNode.detachAllChildren().attachChild(geometry);
    await engine.ready();
    engine.renderFrame(0);
    return [...(await engine.readPixels()).data];
  };
  const bumps = Uint8Array.of(160, 200, 230, 255, 100, 90, 240, 255);
  const png = await sharp(bumps, { raw: { width: 1, height: 2, channels: 4 } })
    .png()
    .toBuffer();
  const maps = await Promise.all([true, false].map((flipY) => textureOf(decoding, 'a.png', png, { flipY })));
  const pictures = new Set();
  for (const NormalMap of [...maps, new Texture2D({ width: 1, height: 2, data: bumps })]) {
    for (const NormalType of [1, -1]) {
      for (const handedness of [0, 1, -1]) {
        const quad = await quadWith({
          NormalMap,
          NormalType,
          Roughness: 0.6,
          Anisotropy: 0.8,
          AnisotropyRotation: 0.6,
        });
        if (handedness) quad.mesh.setBuffer('Tangent', 4, Array(4).fill([1, 0, 0, handedness]).flat());
        const [before, after] = [await draw(quad), await draw((await again(quad)).copy)];
        expect(
          Math.max(...before.map((value, i) => Math.abs(value - after[i]))),
          `${NormalType} ${handedness}`,
        ).toBeLessThanOrEqual(1);
        pictures.add(`${before}`);
      }
    }
  }
  // Two ways up, times two ways for green.
  expect(pictures.size).toBeGreaterThanOrEqual(4);
  engine.dispose();
});
