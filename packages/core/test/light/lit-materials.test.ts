import { expect, test } from 'vitest';
import { compileTechnique } from '../../src/authoring/index.js';
import { AssetManager } from '../../src/index.js';
import { Dice } from '../support/dice.js';

const NOT_SHADING = /^(NumberOf|Morph|Bone|UseInstancing|BoundDrawBuffer)/;

test.each(['Lighting', 'PBRLighting'])('every technique of %s compiles with any parameters', async (name) => {
  const assets = new AssetManager();
  assets.on('warning', (message) => expect.fail(message));
  const def = await assets.loadMaterialDef(`Common/MatDefs/Light/${name}.j3md`);
  const dice = new Dice(3);
  const parameters = [...def.parameters.values()].filter((parameter) => !NOT_SHADING.test(parameter.name));
  for (const technique of def.techniques) {
    for (const share of technique.name === 'Default' ? [0, 0.3, 0.5, 0.5, 0.7, 0.7, 1] : [0, 0.5, 1]) {
      const chosen = parameters.filter(() => dice.number() < share);
      const set = Object.fromEntries(chosen.map(({ name, type }) => [name, /Int|Float/.test(type) ? 1 : true]));
      expect((await compileTechnique(def, technique, set)).mismatches).toEqual([]);
    }
  }
});
