import { expect, test } from 'vitest';
import { richFixture } from './gltf-fixture.js';

async function load(source) {
  const fixture = richFixture();
  fixture.json.materials[0] = source;
  const { material, mesh, warnings } = await fixture.load();
  return { material, mesh, warnings, values: (...names) => names.map((name) => material.get(name)) };
}

const map = { index: 0 };

test('clearcoat, with its three maps', async () => {
  const KHR_materials_clearcoat = {
    clearcoatFactor: 0.75,
    clearcoatRoughnessFactor: 0.25,
    clearcoatTexture: map,
    clearcoatRoughnessTexture: map,
    clearcoatNormalTexture: { ...map, scale: 2 },
  };
  const { values } = await load({ extensions: { KHR_materials_clearcoat, KHR_materials_ior: { ior: 1.25 } } });
  const numbers = values('ClearCoat', 'ClearCoatRoughness', 'ClearCoatNormalScale', 'NormalType', 'IndexOfRefraction');
  expect(numbers).toEqual([0.75, 0.25, 2, 1, 1.25]);
  expect(values('ClearCoatMap', 'ClearCoatRoughnessMap', 'ClearCoatNormalMap')).not.toContain(undefined);
});

test('spec-gloss replaces metallic-roughness', async () => {
  const KHR_materials_pbrSpecularGlossiness = {
    diffuseFactor: [1, 0, 0, 1],
    specularFactor: [0, 0.5, 0],
    glossinessFactor: 0.25,
    specularGlossinessTexture: map,
  };
  const { values } = await load({
    pbrMetallicRoughness: { baseColorTexture: map, metallicRoughnessTexture: map },
    extensions: { KHR_materials_pbrSpecularGlossiness },
  });
  expect(values('UseSpecGloss', 'BaseColor', 'Specular', 'Glossiness')).toEqual([
    true,
    [1, 0, 0, 1],
    [0, 0.5, 0, 1],
    0.25,
  ]);
  expect(values('SpecularGlossinessMap', 'BaseColorMap', 'MetallicRoughnessMap').map(Boolean)).toEqual([
    true,
    false,
    false,
  ]);
});

test.each([
  [0.5, [0.5, true, 'PremultAlpha']],
  [0, [undefined, false, undefined]],
])('a transmission of %d', async (transmissionFactor, expected) => {
  const { material } = await load({ extensions: { KHR_materials_transmission: { transmissionFactor } } });
  expect([material.get('Transmission'), material.transparent, material.additionalRenderState.values.blend]).toEqual(
    expected,
  );
});

test('maps that differ in their coordinates each get their own', async () => {
  const moved = (offset) => ({ ...map, extensions: { KHR_texture_transform: { offset } } });
  const { values, warnings } = await load({
    pbrMetallicRoughness: { baseColorTexture: moved([0.5, 0.25]) },
    normalTexture: map,
    emissiveTexture: { ...moved([1, 1]), texCoord: 1 },
  });
  expect(values('BaseColorMapTransform', 'NormalMapTransform')).toEqual([[1, -0, 0, 0, 1, 0, 0.5, 0.25, 1], undefined]);
  // The only map of the second set has its transform baked.
  expect([...values('EmissiveMapUsesTexCoord2', 'EmissiveMapTransform'), warnings]).toEqual([true, undefined, []]);
});
