import { FrameBuffer, Geometry, Material, MaterialDef, Node, Quad, Texture2D } from '@engine/core';
import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { materialProperties } from '../../src/gltf/material-properties.js';
import { column, exported, material, near, pngColumn, quad, saying } from './support.js';

const grey = (value) => [value, value, value, 255];
const TWO = [
  [10, 20, 30, 255],
  [200, 100, 50, 255],
];
const baseMapOf = ({ json }) => json.materials[0].pbrMetallicRoughness.baseColorTexture;
const vOf = (mesh) => [...mesh.getAttribute('TexCoord').read()].filter((_, i) => i % 2 === 1);

describe('materials', () => {
  test('every factor and map of the table comes back', async () => {
    const { factors, maps } = materialProperties(false);
    const values = { LightMapAsAOMap: true };
    for (const [i, { parameter, fallback }] of factors.entries()) {
      const value = (i + 1) / 64;
      values[parameter] = fallback.length
        ? [value, 0.5, 0.25, 1]
        : value + Number(/Refraction|Intensity/.test(parameter));
    }
    for (const [i, { parameter }] of maps.entries()) {
      values[parameter] = column([grey(i)], { colorSpace: parameter === 'LightMap' ? 'Linear' : 'sRGB' });
    }
    const { material: copy, json, warnings, texelsOf } = await exported(await quad('pbr', values));
    expect(warnings).toEqual([]);
    for (const { parameter } of factors) expect(copy.get(parameter), parameter).toEqual(values[parameter]);
    for (const [i, { path }] of maps.entries()) {
      expect(texelsOf(path.reduce((owner, key) => owner[key], json.materials[0]))).toEqual([[i, i, i]]);
    }
  });

  test('Unshaded is unlit', async () => {
    const { json, warnings } = await exported(await quad('unshaded', { Color: [0.5, 0.25, 1, 1] }));
    expect(warnings).toEqual([]);
    expect(json.materials[0]).toMatchObject({
      extensions: { KHR_materials_unlit: {} },
      pbrMetallicRoughness: { baseColorFactor: [0.5, 0.25, 1, 1] },
    });
  });

  test.each([
    [{ Emissive: [4, 2, 0, 1] }, [8, 4, 0]],
    [{ Emissive: [1, 1, 0, 0.5], EmissiveIntensity: 4 }, [0.5, 0.5, 0]],
    [{ EmissiveMap: column(TWO) }, [2, 2, 2]],
  ])('emission keeps its strength: %#', async (values, emitted) => {
    const [{ emissiveFactor, extensions }] = (await exported(await quad('pbr', values))).json.materials;
    const strength = extensions?.KHR_materials_emissive_strength.emissiveStrength ?? 1;
    expect(emissiveFactor.map((value) => value * strength)).toEqual(near(emitted));
  });

  test('specular and glossiness keep their reflectance', async () => {
    const values = {
      UseSpecGloss: true,
      Specular: [0.5, 0.2, 0.04, 1],
      Glossiness: 0.5,
      SpecularGlossinessMap: column([[10, 20, 30, 102]]),
    };
    const { json, warnings, texelsOf } = await exported(await quad('pbr', values));
    const [{ pbrMetallicRoughness: pbr, extensions }] = json.materials;
    expect(warnings).toEqual(saying('specular and glossiness'));
    expect(pbr.metallicFactor).toBe(0);
    expect(texelsOf(pbr.metallicRoughnessTexture)[0][1]).toBe(255 - 51);
    expect(extensions.KHR_materials_specular.specularColorFactor).toEqual(near([12.5, 5, 1]));
    expect(texelsOf(extensions.KHR_materials_specular.specularColorTexture)[0].slice(0, 3)).toEqual([10, 20, 30]);
  });

  test('Phong without a highlight reflects nothing, and a shinier one is smoother', async () => {
    const of = async (values) =>
      (await exported(await quad('phong', { UseMaterialColors: true, Diffuse: [0.5, 0.25, 0, 1], ...values })))
        .material;
    const matte = await of({});
    expect(['BaseColor', 'Metallic', 'SpecularStrength'].map((name) => matte.get(name))).toEqual([
      [0.5, 0.25, 0, 1],
      0,
      0,
    ]);
    const [dull, shiny] = await Promise.all([8, 128].map((Shininess) => of({ Specular: 'white', Shininess })));
    expect(shiny.get('Roughness')).toBeLessThan(dull.get('Roughness'));
  });

  test.each([
    [{}, undefined, {}, []],
    [{ blend: 'Alpha', faceCull: 'Off' }, undefined, { alphaMode: 'BLEND', doubleSided: true }, []],
    [{}, 0.3, { alphaMode: 'MASK', alphaCutoff: 0.3 }, []],
    [{ blend: 'Alpha' }, 0.5, { alphaMode: 'MASK', alphaCutoff: 0.5 }, ['only cuts out']],
    [{ blend: 'Alpha' }, 0.1, { alphaMode: 'BLEND' }, ['only blends']],
    [{ blend: 'Additive', wireframe: true }, undefined, { alphaMode: 'BLEND' }, ['Additive', 'wireframe']],
  ])('the render state %j with a threshold of %s', async (state, threshold, fields, messages) => {
    const geometry = await quad('pbr', { AlphaDiscardThreshold: threshold ?? null });
    geometry.material.additionalRenderState.set(state);
    const { json, warnings } = await exported(geometry);
    expect([json.materials, warnings]).toEqual([[fields], saying(...messages)]);
  });

  test('parameters and values that have no place are named', async () => {
    const { warnings } = await exported(
      await quad('pbr', { BaseColor: [2, 1, 1, 1], ParallaxMap: column(TWO), UseFog: true }),
    );
    expect(warnings).toEqual(saying('baseColorFactor is cut', 'no place for ParallaxMap, UseFog'));
  });

  test('a custom shader keeps its colour', async () => {
    const def = MaterialDef.define({
      name: 'Waves',
      parameters: { Color: 'Color', Speed: 'Float' },
      defaults: { Color: 'red' },
    });
    const { material: copy, warnings } = await exported(
      new Geometry('', new Quad(1, 1), new Material(def).set('Speed', 2)),
    );
    expect(copy.get('Color')).toEqual([1, 0, 0, 1]);
    expect(warnings).toEqual(saying('its shader, "Waves"', 'no place for Speed'));
  });

  test("a terrain's layers are painted by its alpha map", async () => {
    const Alpha = column([
      [255, 0, 0, 255],
      [255, 255, 0, 255],
    ]);
    const file = await exported(
      await quad('terrain', { Alpha, Tex1: column([TWO[0]]), Tex2: column([grey(0), grey(255)]), Tex2Scale: 4096 }),
    );
    const texels = file.texelsOf(baseMapOf(file));
    // Half of the light is 188 in sRGB.
    expect([texels[0], texels.at(-1)]).toEqual([
      [10, 20, 30],
      [188, 188, 188],
    ]);
  });

  test.each([
    ['litTerrain', 'DiffuseMap'],
    ['pbrTerrain', 'AlbedoMap_0'],
  ])('%s is lit, and takes its colour from %s', async (kind, name) => {
    const file = await exported(await quad(kind, { [name]: column([TWO[1]]) }));
    expect([file.material.get('Metallic'), file.warnings]).toEqual([0, saying('terrain layers')]);
    expect([...decode(file.fileOf(baseMapOf(file))).data.subarray(0, 3)]).toEqual([200, 100, 50]);
  });

  test.each([
    ['unshaded', 'ColorMap', false, 'multiplied', [137, 137, 137], false],
    ['phong', 'DiffuseMap', true, 'occlusion map', [188, 188, 188], true],
    ['unshaded', 'ColorMap', true, 'left out', [188, 188, 188], false],
  ])(
    'a light map of %s beside its %s, with SeparateTexCoord %s',
    async (kind, name, SeparateTexCoord, message, base, occludes) => {
      // Half of the light is 188 in sRGB, and a quarter is 137.
      const file = await exported(
        await quad(kind, { [name]: column([grey(188)]), LightMap: column([grey(188)]), SeparateTexCoord }),
      );
      expect([file.texelsOf(baseMapOf(file))[0], file.warnings.at(-1)]).toEqual([near(base, -0.5), ...saying(message)]);
      expect(file.json.materials[0].occlusionTexture?.texCoord).toBe(occludes ? 1 : undefined);
    },
  );
});

describe('textures', () => {
  test.each([true, false])('a file that was loaded with flipY %s stays as it is, and v follows it', async (flipY) => {
    const { bytes, texture } = await pngColumn(TWO, { flipY });
    const source = await quad('unshaded', { ColorMap: texture });
    const file = await exported(source);
    expect(file.fileOf(baseMapOf(file))).toEqual(bytes);
    expect(vOf(file.mesh)).toEqual(vOf(source.mesh).map((v) => (flipY ? 1 - v : v)));
  });

  test('data beside a flipped file is flipped with it', async () => {
    const { json, texelsOf } = await exported(
      await quad('pbr', { BaseColorMap: (await pngColumn(TWO)).texture, EmissiveMap: column([grey(1), grey(2)]) }),
    );
    expect(texelsOf(json.materials[0].emissiveTexture)).toEqual([
      [2, 2, 2],
      [1, 1, 1],
    ]);
  });

  test("a file whose flipY differs from the others' is made anew", async () => {
    const [usual, other] = await Promise.all([pngColumn(TWO), pngColumn(TWO, { flipY: false })]);
    const values = { BaseColorMap: usual.texture, MetallicRoughnessMap: usual.texture, EmissiveMap: other.texture };
    const { json, texelsOf } = await exported(await quad('pbr', values));
    expect(texelsOf(json.materials[0].emissiveTexture).map(([red]) => red)).toEqual([200, 10]);
  });

  test('an image is written once, whatever its sampling and use', async () => {
    const { texture } = await pngColumn(TWO);
    const other = texture
      .clone()
      .setSampling({ wrapS: 'MirroredRepeat', magFilter: 'Nearest', minFilter: 'BilinearNoMipMaps' });
    const root = new Node().attachChild(await quad('pbr', { MetallicRoughnessMap: texture, AoPackedInMRMap: true }));
    const { json, geometries } = await exported(root.attachChild(await quad('unshaded', { ColorMap: other })));
    expect([json.images.length, json.textures.length]).toEqual([1, 2]);
    expect(geometries[0].material.get('AoPackedInMRMap')).toBe(true);
    expect(geometries[1].material.get('ColorMap').sampling).toEqual(other.sampling);
  });

  test('separate metal and roughness files of different sizes are joined, with no decoder', async () => {
    const [metal, rough] = await Promise.all([pngColumn([grey(70)]), pngColumn(TWO)]);
    const { json, texelsOf, warnings } = await exported(
      await quad('pbr', { MetallicMap: metal.texture, RoughnessMap: rough.texture }),
    );
    expect(
      texelsOf(json.materials[0].pbrMetallicRoughness.metallicRoughnessTexture).map((texel) => texel.slice(1)),
    ).toEqual([
      [10, 70],
      [200, 70],
    ]);
    expect(warnings).toEqual([]);
  });

  test("Phong's alpha map joins its diffuse map", async () => {
    const file = await exported(
      await quad('phong', { DiffuseMap: column(TWO), AlphaMap: column([grey(0), grey(51)]) }),
    );
    expect(file.texelsOf(baseMapOf(file))).toEqual([
      [10, 20, 30, 0],
      [200, 100, 50, 51],
    ]);
  });

  test('linear colours are encoded, and decoded data is made linear', async () => {
    const values = {
      BaseColorMap: column([grey(128)], { colorSpace: 'Linear' }),
      LightMap: column([grey(188)]),
      LightMapAsAOMap: true,
    };
    const file = await exported(await quad('pbr', values));
    expect([
      file.texelsOf(baseMapOf(file))[0][0],
      file.texelsOf(file.json.materials[0].occlusionTexture)[0][0],
    ]).toEqual([188, 128]);
  });

  test.each([
    ['r8unorm', Uint8Array.of(255), [255, 0, 0], []],
    ['rg16float', Float32Array.of(0.5, 1), [188, 255, 0], ['rounded']],
    ['rgba32float', Float32Array.of(9, 0.5, 0, 0.2), [255, 188, 0, 51], ['rounded', 'are cut']],
    ['rg11b10ufloat', Uint32Array.of(((14 << 5) << 22) | (15 << 6)), [255, 0, 188], ['rounded']],
    ['r32uint', Uint32Array.of(1), [255, 255, 255], ['r32uint']],
    ['bc1-rgba-unorm', Uint8Array.of(0, 0xf8, 0, 0, 0, 0, 0, 0), [255, 0, 0], []],
    ['astc-4x4-unorm', new Uint8Array(16), [255, 255, 255], ['astc']],
  ])('%s', async (format, data, texel, messages) => {
    const side = /^(bc|astc)/.test(format) ? 4 : 1;
    const file = await exported(
      await quad('unshaded', { ColorMap: new Texture2D({ width: side, height: side, format, data }) }),
    );
    expect([file.texelsOf(baseMapOf(file))[0], file.warnings]).toEqual([texel, saying(...messages)]);
  });

  test('what was rendered into a texture gets a warning', async () => {
    const { texture } = new FrameBuffer({ width: 2, height: 2 });
    expect((await exported(await quad('unshaded', { ColorMap: texture }))).warnings).toEqual(
      saying('only on the device'),
    );
  });

  test.each([true, false])('a transform reads the same place of a picture with flipY %s', async (flipY) => {
    const [cos, sin] = [Math.cos(0.7), Math.sin(0.7)];
    const matrix = [2 * cos, 2 * sin, 0, 3 * sin, -3 * cos, 0, 0.25, 0.5, 1];
    const source = await quad('pbr', {
      BaseColorMap: (await pngColumn(TWO, { flipY })).texture,
      BaseColorMapTransform: matrix,
    });
    const wanted = [...source.mesh.getAttribute('TexCoord').read()].map((_, at, uv) => {
      const value = matrix[at % 2] * uv[at & ~1] + matrix[3 + (at % 2)] * uv[at | 1] + matrix[6 + (at % 2)];
      return flipY && at % 2 ? 1 - value : value;
    });
    // The reader bakes a lone transform into the coordinates.
    expect([...(await exported(source)).mesh.getAttribute('TexCoord').read()]).toEqual(near(wanted));
  });

  test('a shear gets a warning, and a map gets the coordinates that it lacks', async () => {
    const values = {
      BaseColorMap: column(TWO),
      BaseColorMapTransform: [1, 0, 0, 1, 1, 0, 0, 0, 1],
      BaseColorMapUsesTexCoord2: true,
    };
    expect((await exported(await quad('pbr', values))).warnings).toEqual(saying('shear'));
  });

  test('anisotropy without tangents or a normal map is valid', async () => {
    const { json } = await exported(new Geometry('', new Quad(1, 1), await material('pbr', { Anisotropy: 0.5 })));
    expect(json.materials[0].normalTexture.scale).toBe(0);
  });
});
