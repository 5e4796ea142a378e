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
  [0.5, [0.5, true, undefined]],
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

const LAYERS = {
  specular: [
    { specularFactor: 0.5, specularColorFactor: [2, 1, 0] },
    { SpecularStrength: 0.5, SpecularTint: [2, 1, 0, 1] },
  ],
  sheen: [
    { sheenColorFactor: [1, 0, 0], sheenRoughnessFactor: 0.25 },
    { SheenColor: [1, 0, 0, 1], SheenRoughness: 0.25 },
  ],
  iridescence: [
    { iridescenceFactor: 0.5, iridescenceIor: 2, iridescenceThicknessMinimum: 50, iridescenceThicknessMaximum: 70 },
    { Iridescence: 0.5, IridescenceIndexOfRefraction: 2, IridescenceThicknessMin: 50, IridescenceThicknessMax: 70 },
  ],
  anisotropy: [
    { anisotropyStrength: 0.5, anisotropyRotation: 2 },
    { Anisotropy: 0.5, AnisotropyRotation: 2, NormalType: 1 },
  ],
  volume: [
    { thicknessFactor: 3, attenuationColor: [0, 1, 0], attenuationDistance: 2 },
    { Thickness: 3, AttenuationColor: [0, 1, 0, 1], AttenuationDistance: 2 },
  ],
  dispersion: [{ dispersion: 4 }, { Dispersion: 4 }],
  diffuse_transmission: [
    { diffuseTransmissionFactor: 0.5, diffuseTransmissionColorFactor: [0, 0, 1] },
    { DiffuseTransmission: 0.5, DiffuseTransmissionColor: [0, 0, 1, 1] },
  ],
};

test.each(Object.keys(LAYERS))('%s is read, and adds no layer while it is empty', async (name) => {
  const [factors, expected] = LAYERS[name];
  const { values } = await load({ extensions: { [`KHR_materials_${name}`]: factors } });
  expect(values(...Object.keys(expected))).toEqual(Object.values(expected));
  const empty = await load({ extensions: { [`KHR_materials_${name}`]: {} } });
  expect(empty.values(Object.keys(expected)[0])).toEqual([undefined]);
});

test.each([
  ['specular', 'specularTexture', 'SpecularStrengthMap', true],
  ['specular', 'specularColorTexture', 'SpecularTintMap', false],
  ['sheen', 'sheenColorTexture', 'SheenColorMap', false],
  ['sheen', 'sheenRoughnessTexture', 'SheenRoughnessMap', true],
  ['iridescence', 'iridescenceTexture', 'IridescenceMap', true],
  ['iridescence', 'iridescenceThicknessTexture', 'IridescenceThicknessMap', true],
  ['anisotropy', 'anisotropyTexture', 'AnisotropyMap', true],
  ['volume', 'thicknessTexture', 'ThicknessMap', true],
  ['diffuse_transmission', 'diffuseTransmissionTexture', 'DiffuseTransmissionMap', true],
  ['diffuse_transmission', 'diffuseTransmissionColorTexture', 'DiffuseTransmissionColorMap', false],
])('%s: %s has its own coordinates and colour space', async (name, key, parameter, linear) => {
  const { material, values } = await load({
    normalTexture: map,
    emissiveTexture: { ...map, texCoord: 1 },
    extensions: {
      [`KHR_materials_${name}`]: {
        [key]: { ...map, extensions: { KHR_texture_transform: { scale: [2, 3], texCoord: 1 } } },
      },
    },
  });
  expect(values(`${parameter}Transform`, `${parameter}UsesTexCoord2`)).toEqual([[2, -0, 0, 0, 3, 0, 0, 0, 1], true]);
  expect([Boolean(material.get(parameter)), Boolean(material.def.parameters.get(parameter).linear)]).toEqual([
    true,
    linear,
  ]);
});
