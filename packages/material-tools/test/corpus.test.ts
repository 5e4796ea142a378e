import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { AssetManager } from '@engine/core';
import { describe, expect, test } from 'vitest';
import { AssetFolder } from '../src/index.js';

const repository = fileURLToPath(new URL('../../..', import.meta.url));
const corpus = resolve(repository, process.env.ENGINE_CORPUS || '../shared/corpus');

function createAssets() {
  const assets = new AssetManager().registerLocator(new AssetFolder(corpus));
  // The corpus has these files without their shaders, and without most of their textures.
  assets.on('warning', () => {});
  return assets;
}

// What is expected was read from the files' text.
describe.skipIf(!existsSync(resolve(corpus, 'manifest.json')))('the corpus', () => {
  test.each([
    ['heart/HeartLibrary/src/main/resources/MatDefs/wireframe/multicolor2.j3md', 7, 'Default'],
    ['heart/HeartLibrary/src/main/resources/MatDefs/filter/ContrastAdjustment.j3md', 3, 'Default'],
    [
      'simarboreal/assets/MatDefs/TreeLighting.j3md',
      71,
      'Default PreShadow PostShadow15 PostShadow PreNormalPass GBuf Glow',
    ],
  ])('%s has %i parameters', async (path, parameters, techniques) => {
    const def = await createAssets().loadMaterialDef(path);
    expect(def.parameters.size).toBe(parameters);
    expect([...new Set(def.techniques.map(({ name }) => name))].join(' ')).toBe(techniques);
  });

  test.each([
    [
      'skulls/Skulls/assets/Materials/shadow.j3m',
      { BackfaceShadows: true },
      { blend: 'PremultAlpha', faceCull: 'Off' },
    ],
    ['skulls/Skulls/assets/Models/skulls/skullsbase.j3m', { ColorMap: expect.anything() }, {}],
    ['jmonkeybuilder/src/test/resources/Materials/Mirror.j3m', { Roughness: 0.04, BackfaceShadows: false }, {}],
    [
      'jme-vehicles/MavLibrary/src/main/resources/Materials/Vehicles/SkidMark.j3m',
      { BaseColor: [0, 0, 0, 1], UseVertexColor: true },
      { blend: 'Alpha' },
    ],
    [
      'jmepower/JmePowerLibrary/src/main/resources/Models/Jaime/Jaime.j3m',
      { Ambient: [0.7058824, 0.6509804, 0.6, 1], Shininess: 1 },
      { faceCull: 'Back', wireframe: false, polyOffset: [0, 0], blend: 'Off', depthTest: true },
    ],
  ])('%s loads on a stock definition', async (path, values, state) => {
    const material = await createAssets().loadMaterial(path);
    for (const [name, value] of Object.entries(values)) expect(material.get(name), name).toEqual(value);
    expect(material.additionalRenderState.values).toMatchObject(state);
  });
});
