import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { block, item, list, writeBlend } from './blend-fixture.js';
import { tga, zstd } from './image-fixtures.js';
import { hasCorpus, openCorpusFile } from './support/corpus.js';
import { boundsOf, load } from './support/loading.js';
import { expectMutationsHandled } from './support/mutations.js';

const near = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));
const PICTURE = tga({ type: 3, bits: 8, width: 3, height: 1 }, [1, 2, 3]);
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

// A square of the first material on the ground, and an upright triangle of the second.
const POSITIONS = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
  [0, 0, 2],
];
const CORNERS = [0, 1, 2, 3, 0, 1, 4];
const UVS = CORNERS.map((_, i) => [i / 8, 1]);

function meshMembers(version) {
  const mvert = block('MVert', ...POSITIONS.map((co) => ({ co })));
  if (version < 263) {
    const mface = block('MFace', { v2: 1, v3: 2, v4: 3 }, { v2: 1, v3: 4, mat_nr: 1 });
    return {
      mvert,
      totface: 2,
      mface,
      mtface: block('MTFace', { uv: UVS.slice(0, 4).flat() }, { uv: UVS.slice(4).flat() }),
    };
  }
  const custom = (...layers) => ({ layers: block('CustomDataLayer', ...layers), totlayer: layers.length });
  const counts = { totpoly: 2, totloop: 7 };
  if (version < 400) {
    const mpoly = block('MPoly', { loopstart: 4, totloop: 3, mat_nr: 1 }, { totloop: 4 });
    const ldata = custom({ type: 16, data: block('MLoopUV', ...UVS.map((uv) => ({ uv }))) });
    return { ...counts, mvert, mpoly, mloop: block('MLoop', ...CORNERS.map((v) => ({ v }))), ldata };
  }
  const layers = [
    { name: 'position', type: 48, data_type: 7, domain: 0, data: block('float', ...POSITIONS.flat()) },
    { name: 'material_index', type: 11, data_type: 3, domain: 2, data: block('int', 0, 1) },
    { name: 'sharp_face', type: 50, data_type: 0, domain: 2, data: block('char', ...(version < 500 ? [1, 1] : [1])) },
    { name: '.corner_vert', type: 11, data_type: 3, domain: 3, data: block('int', ...CORNERS) },
    { name: 'UVMap', type: 49, data_type: 6, domain: 3, data: block('float', ...UVS.flat()) },
  ];
  const faces = { ...counts, poly_offset_indices: block('int', 0, 4, 7) };
  const inDomain = (wanted) => custom(...layers.filter(({ domain }) => domain === wanted));
  if (version < 500) return { ...faces, vdata: inDomain(0), pdata: inDomain(2), ldata: inDomain(3) };
  const attributes = layers.map(({ name, data, ...rest }) => ({
    ...rest,
    name: block('char', ...Buffer.from(`${name}\0`)),
    data: block(data.items.length === 1 ? 'AttributeSingle' : 'AttributeArray', { data }),
  }));
  return { ...faces, attribute_storage: { dna_attributes: block('Attribute', ...attributes), dna_attributes_num: 5 } };
}

function materialOf(version, name, image) {
  if (version < 280) {
    const mtex = image && block('MTex', { mapto: 1, tex: item('Tex', 'Tex', { type: 8, ima: image }) });
    return item('Material', name, { r: 1, mtex: [undefined, mtex] });
  }
  const surface = block('bNodeSocket', { name: 'Surface' });
  const color = block('bNodeSocket', { name: 'Base Color', default_value: block('float', 1, 0, 0, 1) });
  const node = (kind, members) => block('bNode', { idname: `ShaderNode${kind}`, ...members });
  const [shader, texture] = [node('BsdfPrincipled', { inputs: list(color) }), node('TexImage', { id: image })];
  const links = [[shader, surface], ...(image ? [[texture, color]] : [])];
  const nodetree = block('bNodeTree', {
    nodes: list(node('OutputMaterial', { inputs: list(surface) }), shader, texture),
    links: list(...links.map(([fromnode, tosock]) => block('bNodeLink', { fromnode, tosock }))),
  });
  return item('Material', name, { use_nodes: 1, nodetree });
}

const object = (name, members) => item('Object', name, { size: [1, 1, 1], parentinv: IDENTITY, ...members });
const collectionOf = (objects, members) =>
  item('Collection', 'Group', { gobject: list(...objects.map((ob) => block('CollectionObject', { ob }))), ...members });

function hullOf(version, members) {
  const packedfile = block('PackedFile', { size: PICTURE.length, data: block('char', ...PICTURE) });
  const image = item('Image', 'Wood', {
    name: '//textures\\wood.tga',
    packedfile: version % 2 ? packedfile : undefined,
  });
  const mat = block('pointer', materialOf(version, 'Red'), materialOf(version, 'Wood', image));
  const data = item('Mesh', 'Shape', { totvert: 5, totcol: 2, mat, ...meshMembers(version) });
  return object('Hull', { type: 1, data, ...members });
}

function fileOf(objects, form) {
  const base = list(...objects.map((each) => block('Base', { lay: 1, object: each })));
  const members = form.version < 280 ? { base, lay: 1 } : { master_collection: collectionOf(objects) };
  return writeBlend(item('Scene', 'Scene', members), form);
}

function shipOf(form) {
  const parent = object('Pivot', { loc: [10, 20, 30], rot: [0, 0, Math.PI / 2] });
  const modifiers = list(block('MirrorModifierData', { modifier: { name: 'Mirror' } }));
  return fileOf(
    [hullOf(form.version, { parent, size: [3, 1, 1], modifiers }), parent, object('Sun', { type: 10 })],
    form,
  );
}

const FORMS = [
  { version: 249, pointerSize: 4, littleEndian: false },
  { version: 262 },
  { version: 279, pointerSize: 4, pack: gzipSync },
  { version: 306 },
  { version: 405, pack: (bytes) => Buffer.concat([zstd(bytes.subarray(0, 999)), zstd(bytes.subarray(999))]) },
  { version: 500 },
];
const filesOf = ({ pack = (bytes) => bytes, ...form }) => ({
  'a.blend': pack(shipOf(form)),
  'Textures/Wood.tga': PICTURE,
});

test.each(FORMS)('version $version gives the same model, with y up', async (form) => {
  const { model, geometries, warnings } = await load(filesOf(form));
  const [square, triangle] = geometries.toSorted((a, b) => b.triangleCount - a.triangleCount);
  expect([square.parent.name, square.parent.parent.name, model.triangleCount]).toEqual(['Hull', 'Pivot', 3]);
  // In Blender it spans x from 9 to 10, y from 20 to 23, and z from 30 to 32.
  expect(boundsOf(model)).toEqual(near([9, 30, -23, 10, 32, -20]));
  expect([...square.mesh.getAttribute('Normal').read(3)]).toEqual(near(Array(4).fill([0, 0, 1]).flat()));
  expect([...triangle.mesh.getAttribute('TexCoord').read(2)]).toEqual(UVS.slice(4).flat());
  expect([square.material.name, ...square.material.get('BaseColor')]).toEqual(['Red', 1, 0, 0, 1]);
  expect(triangle.material.get('BaseColorMap').image.width).toBe(3);
  expect(warnings).toEqual([expect.stringContaining('left out: modifiers (Mirror of Hull); lights (Sun)')]);
});

test('instances of a collection share its meshes, and hidden objects are not drawn', async () => {
  const dup_group = collectionOf([hullOf(405)], { dupli_ofs: [1, 0, 0] });
  const instance = (x, restrictflag) => object('Copy', { loc: [x, 0, 0], transflag: 0x100, dup_group, restrictflag });
  const { model, geometries } = await load({ 'a.blend': fileOf([instance(0, 0), instance(5, 4)], { version: 405 }) });
  expect(boundsOf(model)).toEqual(near([-1, 0, -1, 5, 2, 0]));
  expect(geometries[2].mesh).toBe(geometries[0].mesh);
  expect(geometries.map(({ cullHint }) => cullHint === 'Always')).toEqual([false, false, true, true]);
});

describe('bad input', () => {
  const loadObjects = (...objects) => load({ 'a.blend': fileOf(objects, { version: 405 }) });

  test('cycles are named', async () => {
    const own = object('Own', {});
    own.items[0].parent = own;
    await expect(loadObjects(own)).rejects.toThrow(/"Own" is nested more than 1000 deep, or in a cycle/);
    const mirror = object('Mirror', { transflag: 0x100 });
    mirror.items[0].dup_group = collectionOf([mirror]);
    await expect(loadObjects(mirror)).rejects.toThrow(/"Group" contains itself/);
  });

  test('counts are checked before anything is allocated', async () => {
    const hull = hullOf(405);
    hull.items[0].data.items[0].totvert = 2 ** 31 - 1;
    await expect(loadObjects(hull)).rejects.toThrow(/"Shape" is corrupt: "position" is too short/);
    await expect(load({ 'a.blend': 'version https://git-lfs' })).rejects.toThrow(/not a .blend file/);
  });

  test.each(FORMS)('damage to version $version', (form) => expectMutationsHandled(filesOf(form), { rounds: 120 }));
});

test.skipIf(!hasCorpus)("a file of the corpus has the bounds of Blender's own export of it", async () => {
  const { assets, path } = openCorpusFile('minie/MinieAssets/src/main/resources/Models/BowlingPin/BowlingPin.blend');
  const [blend, glb] = await Promise.all([path, path.replace('.blend', '.glb')].map((each) => assets.loadModel(each)));
  expect(boundsOf(blend)).toEqual(near(boundsOf(glb), 3));
});
