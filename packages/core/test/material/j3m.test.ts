import { expect, test } from 'vitest';
import { AssetLoadError, Texture2D } from '../../src/index.js';
import { assetsOf, STAGES } from './support.js';

const DEF = `MaterialDef A {
  MaterialParameters { Color Tint : 1 1 1 1; Float Gloss : 8; Texture2D Map; Texture3D Volume; Texture2D Logo : Flip logo.tex }
  Technique { ${STAGES} }
}`;

async function load(body, header = 'Material My Stone : My Defs/a.j3md') {
  const images = Object.fromEntries(['logo.tex', 'a.tex', 'old maps/a b.tex'].map((path) => [path, 'texel']));
  const { assets, warnings } = assetsOf({ ...images, 'My Defs/a.j3md': DEF, 'a.j3m': `${header} {\n${body}\n}` });
  // Its texel tells whether it was asked to flip.
  assets.registerLoader({
    extensions: ['tex'],
    load: ({ key }) => new Texture2D({ width: 1, height: 1, data: Uint8Array.of(Number(key.flipY), 0, 0, 0) }),
  });
  return { material: await assets.loadMaterial('a.j3m'), assets, warnings };
}

const flipped = (texture) => texture.image.getData()[0] === 1;

test('values, flags and render state are set over the defaults', async () => {
  const { material, assets, warnings } = await load(`MaterialParameters { Tint : 0 0 0 0; Tint : 1 0.5 0 1 }
    Transparent On; ReceivesShadows On
    AdditionalRenderState { Blend Alpha; FaceCull Off }`);
  expect(material).toMatchObject({ name: 'My Stone', transparent: true, receivesShadows: true });
  expect([material.get('Tint'), material.get('Gloss'), flipped(material.get('Logo'))]).toEqual([
    [1, 0.5, 0, 1],
    8,
    true,
  ]);
  expect(material.additionalRenderState.values).toEqual({ blend: 'Alpha', faceCull: 'Off' });
  expect(warnings).toEqual([]);

  material.set('Gloss', 2);
  const again = await assets.loadMaterial('a.j3m');
  expect(again.get('Gloss')).toBe(8);
  expect(again.def).toBe(material.def);
});

const PLAIN = { wrapS: 'EdgeClamp', wrapT: 'EdgeClamp', minFilter: 'Trilinear', magFilter: 'Bilinear' };
const REPEAT = { wrapS: 'Repeat', wrapT: 'Repeat' };

test.each([
  ['a.tex', false, {}],
  ['"a.tex"', false, {}],
  ['Flip Repeat old maps/a b.tex', true, REPEAT],
  ['Repeat Flip a.tex', true, REPEAT],
  ['old maps/a b.tex', false, {}],
  ["WrapRepeat_T Flip 'old maps/a b.tex'", true, { wrapT: 'Repeat' }],
  ['Repeat WrapMirroredRepeat_S a.tex', false, { wrapS: 'MirroredRepeat', wrapT: 'Repeat' }],
  ['Repeat WrapBorderClamp a.tex', false, {}],
  ['MinNearestNoMipMaps MagNearest a.tex', false, { minFilter: 'NearestNoMipMaps', magFilter: 'Nearest' }],
  ['MinBilinearNearestMipMap "a.tex"', false, { minFilter: 'BilinearNearestMipMap' }],
])('the texture value %s', async (value, flip, sampling) => {
  const { material, warnings } = await load(`MaterialParameters { Map : ${value} }`);
  expect(warnings).toEqual([]);
  expect(material.get('Map')).toMatchObject({ ...PLAIN, ...sampling });
  expect(flipped(material.get('Map'))).toBe(flip);
});

test('a flat picture serves a 3D parameter', async () => {
  expect((await load('MaterialParameters { Volume : a.tex }')).material.get('Volume').dimension).toBe('3d');
});

test.each([
  ['MaterialParameters { Map : Sharp "a.tex" }', '"Sharp" is not a texture option'],
  ['MaterialParameters { Map : a.tex }; AdditionalRenderState Blend Alpha', '"Blend Alpha" is ignored'],
  ['MaterialParameters { Map : gone.tex }', 'a placeholder stands in for a texture.*gone.tex'],
  ['MaterialParameters { Map : a.tex }; Shiny On', '"Shiny" has no meaning'],
])('"%s" loads with a warning', async (body, warning) => {
  const { material, warnings } = await load(body);
  expect(material.get('Map')).toBeInstanceOf(Texture2D);
  expect(warnings).toEqual([expect.stringMatching(`^a.j3m:2: ${warning}`)]);
});

test.each([
  ['MaterialParameters { tint : 1 1 1 1 }', undefined, 2, 'Did you mean "Tint"?'],
  ['MaterialParameters { Gloss }', undefined, 2, 'has no value'],
  ['MaterialParameters { Gloss : high }', undefined, 2, 'one number'],
  ['', 'Material A', 1, 'names its definition'],
  ['', 'Material A : gone.j3md', 1, 'gone.j3md'],
  ['', 'MaterialDef A', 1, 'should begin with "Material"'],
])('"%s" under %s is refused at line %i', async (body, header, line, reason) => {
  const error = await load(body, header).catch((caught) => caught);
  expect(error).toBeInstanceOf(AssetLoadError);
  expect(error).toMatchObject({ file: 'a.j3m', line, message: expect.stringContaining(reason) });
});

test('a block may have more lines than a call can have arguments', async () => {
  const { material } = await load(`MaterialParameters {\n${'Gloss : 1\n'.repeat(150_000)}Gloss : 3 }`);
  expect(material.get('Gloss')).toBe(3);
});
