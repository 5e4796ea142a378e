import { Material, MemoryLocator } from '@engine/core';
import { expect, test } from 'vitest';
import { BinaryImporter } from '../../src/index.js';
import { createAssets } from '../support/loading.js';
import { roundTrip } from './support.js';

const filesWith = (technique) => ({
  'a.j3md': `MaterialDef A {\nTechnique {\nNoRender\n}\nTechnique ${technique} {\nNoRender\n}\n}`,
});
const assetsWith = (technique) => createAssets(new MemoryLocator(filesWith(technique)));

test('the selected technique comes back, or gets a warning if its definition has lost it', async () => {
  const material = new Material(await assetsWith('Ghost').assets.loadMaterialDef('a.j3md')).selectTechnique('Ghost');
  const { loaded, bytes, warnings } = await roundTrip(material, { files: filesWith('Ghost') });
  expect([loaded.activeTechnique.name, warnings]).toEqual(['Ghost', []]);
  const later = assetsWith('Other');
  expect((await new BinaryImporter(later.assets).load(bytes)).activeTechnique.name).toBe('Default');
  expect(later.warnings).toEqual([expect.stringContaining('"Ghost" is no longer')]);
});
