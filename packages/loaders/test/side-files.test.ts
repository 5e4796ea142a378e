import { MemoryLocator } from '@engine/core';
import { describe, expect, test } from 'vitest';
import { toAscii } from './fbx-fixture.js';
import { rigid } from './fbx-samples.js';
import { Fixture, image } from './gltf-fixture.js';
import { geometry, jme, jmeFile, material } from './j3o/jme-file.js';
import { createAssets } from './support/loading.js';

const UNSHADED = 'Common/MatDefs/Misc/Unshaded.j3md';
const OBJ = 'v 0 0 0\nusemtl m\nf 1 1 1\n';
const mesh = (extra = '') => `<mesh><submeshes><submesh material="m"><geometry/></submesh></submeshes>${extra}</mesh>`;
const script = (texture) => `material m { technique { pass { texture_unit { texture "${texture}" } } } }`;
const scene = (entity, extra = '') => `<scene><nodes><node><entity ${entity}/></node></nodes>${extra}</scene>`;
const PICTURE = ['gif', image(2)];

/** The side file's extension and contents, and then the files that name it by a path. The first is loaded. */
const FORMATS = {
  'a glTF buffer': ['bin', new Fixture().binary, (path) => ({ 'a.gltf': new Fixture().gltf(path) })],
  'a glTF image': [
    ...PICTURE,
    (uri) => {
      const fixture = new Fixture({
        images: [{ uri }],
        textures: [{ source: 0 }],
        materials: [{ emissiveTexture: { index: 0 } }],
      });
      fixture.primitive.material = 0;
      return { 'a.glb': fixture.glb() };
    },
  ],
  'an MTL library': ['mtl', 'newmtl m', (path) => ({ 'a.obj': `${OBJ}mtllib ${path}` })],
  'an MTL map': [...PICTURE, (path) => ({ 'a.obj': `${OBJ}mtllib a.mtl`, 'a.mtl': `newmtl m\nmap_Kd ${path}` })],
  'an FBX texture': [...PICTURE, (path) => ({ 'a.fbx': toAscii(rigid()).replace('C:\\art\\tiles.tga', path) })],
  'an Ogre texture': [...PICTURE, (path) => ({ 'a.mesh.xml': mesh(), 'a.material': script(path) })],
  'an Ogre import': [
    'material',
    'material m {}',
    (path) => ({ 'a.mesh.xml': mesh(), 'a.material': `import * from "${path}"` }),
  ],
  'an Ogre skeleton': [
    'skeleton.xml',
    '<skeleton><bones><bone id="0" name="a"/></bones></skeleton>',
    (path) => ({ 'a.mesh.xml': mesh(`<skeletonlink name="${path}"/>`), 'a.material': 'material m {}' }),
  ],
  "an Ogre scene's mesh": [
    'mesh.xml',
    mesh(),
    (path) => ({ 'a.scene': scene(`meshFile="${path}"`), 'a.material': 'material m {}' }),
  ],
  "an Ogre scene's script": [
    'material',
    'material m {}',
    (path) => ({
      'a.scene': scene(
        'meshFile="a.mesh"',
        `<externals><item type="material"><file name="${path}"/></item></externals>`,
      ),
      'a.mesh.xml': mesh(),
    }),
  ],
  "a font's page": [
    ...PICTURE,
    (path) => ({
      'a.fnt': `common lineHeight=1 base=1 scaleW=1 scaleH=1\npage id=0 file="${path}"
        char id=65 x=0 y=0 width=1 height=1 xoffset=0 yoffset=0 xadvance=1`,
    }),
  ],
  'a .j3m texture': [
    ...PICTURE,
    (path) => ({ 'a.j3m': `Material A : ${UNSHADED} {\nMaterialParameters {\nColorMap : "${path}"\n}\n}` }),
  ],
  'a .j3o texture': [
    ...PICTURE,
    (name) => {
      const ColorMap = ['Texture2D', jme('texture.Texture2D', { key: jme('asset.TextureKey', { name }) })];
      return { 'a.j3o': jmeFile(geometry('g', { material: material(UNSHADED, { ColorMap }) })) };
    },
  ],
};

/** Like a server, it knows no other spellings. */
async function warningsOf(files) {
  const memory = new MemoryLocator(files);
  const { assets, warnings } = createAssets({
    locate: async (path) => (Object.hasOwn(files, path) ? memory.locate(path) : undefined),
    describe: (path) => path,
  });
  await assets.loadAsset(Object.keys(files)[0]).catch((error) => warnings.push(error.message));
  return warnings;
}

describe.each(Object.entries(FORMATS))('%s', (_, [extension, contents, make]) => {
  const inModels = (path) =>
    Object.entries(make(`${path}.${extension}`)).map(([name, file]) => [`Models/${name}`, file]);

  test('is found in each of the likely places', async () => {
    for (const [written, real] of [
      ['maps/side', 'Models/maps/side'],
      ['C:\\art\\maps\\side', 'Models/maps/side'],
      ['/home/me/side', 'Models/side'],
      ['Shared/side', 'Shared/side'],
      ['side', 'textures/side'],
      ['Maps/SIDE', 'Models/maps/side'],
    ]) {
      const files = Object.fromEntries([...inModels(written), [`${real}.${extension}`, contents]]);
      expect(await warningsOf(files), written).toEqual([]);
    }
  });

  test('is named if it is in none', async () => {
    expect((await warningsOf(Object.fromEntries(inModels('side'))))[0]).toContain(`side.${extension}" was not found`);
  });
});

test.each(['side.gif', 'C:\\art\\side.gif'])('%s is found beside the side file that names it', async (path) => {
  const obj = { 'm/a.obj': `${OBJ}mtllib ../lib/a.mtl`, 'lib/a.mtl': `newmtl m\nmap_Kd ${path}` };
  const ogre = {
    'm/a.scene': scene('meshFile="../lib/a.mesh"'),
    'lib/a.mesh.xml': mesh(),
    'lib/a.material': script(path),
  };
  for (const files of [obj, ogre]) expect(await warningsOf({ ...files, 'lib/side.gif': image(2) })).toEqual([]);
});

test('a script whose name is only guessed costs one request, and is no missing dependency', async () => {
  const memory = new MemoryLocator({ 'a.mesh.xml': mesh(), 'main.material': 'material m {}' });
  const asked = [];
  const { assets } = createAssets({ locate: (path) => asked.push(path) && memory.locate(path), describe: () => '' });
  assets.on('dependencyNotFound', (path) => asked.push(`missing ${path}`));
  await assets.loadModel('a.mesh.xml');
  expect(asked.filter((path) => path.endsWith('.material'))).toEqual(['a.material', 'm.material', 'main.material']);
});
