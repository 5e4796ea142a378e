import { Node } from '@engine/core';
import { SplatCloud, SplatData } from '@engine/effects';
import { describe, expect, test, vi } from 'vitest';
import { BinaryExporter } from '../../src/index.js';
import { roundTrip } from '../saving/support.js';
import { load } from '../support/loading.js';
import { expectMutationsHandled } from '../support/mutations.js';
import { bytesOf, ply, spz } from './fixtures.js';

/** What the loaders have filled in, before it is packed. */
const filled = vi.hoisted(() => ({ splats: [], options: {} }));

vi.mock('@engine/effects', async (original) => {
  const effects = await original();
  class SplatData extends effects.SplatData {
    constructor(count, fill, options) {
      Object.assign(filled, { splats: [], options });
      const note = (splat, index) => fill(splat, index) !== false && filled.splats.push(structuredClone(splat));
      super(count, note, options);
    }
  }
  return { ...effects, SplatData };
});

const near = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits));
const restNames = (count) => Array.from({ length: count }, (_, i) => `f_rest_${i}`).join(' ');
const NAMES = 'float x y z nx ny nz f_dc_0 f_dc_1 f_dc_2 opacity scale_0 scale_1 scale_2 rot_0 rot_1 rot_2 rot_3';
const ROW = [1, 2, 3, 0, 0, 0, 1, 0, -1, Math.log(3), 0, Math.log(2), -1, 0.8, 0.6, 0, 0];

describe('PLY', () => {
  const rest = Array.from({ length: 9 }, (_, i) => i + 1);
  const plain = (format) => ply(format, { vertex: [`${NAMES} ${restNames(9)}`, [[...ROW, ...rest]]] });

  test.each(['ascii', 'binary_little_endian', 'binary_big_endian'])(
    '%s splats are decoded, and stood upright',
    async (format) => {
      const { geometries, warnings } = await load({ 'a.ply': plain(format) });
      const [{ harmonics, ...splat }] = filled.splats;
      expect(splat).toEqual({
        position: [1, 2, 3],
        scale: near([1, 2, 1 / Math.E]),
        rotation: near([0.6, 0, 0, 0.8]),
        srgb: near([0.782, 0.5, 0.218]),
        opacity: expect.closeTo(0.75),
      });
      expect([...harmonics.subarray(0, 10)]).toEqual([1, 4, 7, 2, 5, 8, 3, 6, 9, 0]);
      expect(geometries[0]).toBeInstanceOf(SplatCloud);
      expect([[...geometries[0].localToWorld([1, 2, 3])], warnings]).toEqual([near([1, -2, -3]), []]);
    },
  );

  test('flat splats, endless opacity and the comment on antialiasing are read, and broken splats left out', async () => {
    const row = ROW.toSpliced(12, 1);
    const rows = [row.with(9, Infinity), row.with(0, Number.NaN), row.with(10, 900)];
    const file = ply('binary_little_endian', { vertex: [NAMES.replace(' scale_2', ''), rows] }, [
      'SplatRenderMode: mip',
    ]);
    const { warnings } = await load({ 'a.ply': file });
    expect(filled).toMatchObject({ splats: [{ opacity: 1, scale: near([1, 2, 0]) }], options: { antialiased: true } });
    expect(warnings).toEqual([expect.stringMatching(/2 splats are left out/)]);
  });

  const RANGES =
    'float min_x min_y min_z max_x max_y max_z min_scale_x min_scale_y min_scale_z max_scale_x max_scale_y max_scale_z';
  const ranges = (x) => [x, 0, 0, x + 1, 2, 4, -1, -1, -1, 0, 0, 0];
  // The largest x, a third of y and no z; y is the largest part of the rotation, and w is 0.6.
  const words = [2047 * 2 ** 21 + 341 * 2 ** 11, 2 ** 31 + 946 * 2 ** 20 + 512 * 2 ** 10 + 511, 2047, 0xff330080];
  const compressed = (count, { colors = true, chunks = [0, 10] } = {}) =>
    ply('binary_little_endian', {
      chunk: colors
        ? [`${RANGES} min_r min_g min_b max_r max_g max_b`, chunks.map((x) => [...ranges(x), 0, 0, 0.25, 2, 1, 1])]
        : [RANGES, chunks.map(ranges)],
      vertex: ['uint packed_position packed_rotation packed_scale packed_color', Array(count).fill(words)],
      sh: [`uchar ${restNames(9)}`, Array(count).fill([0, 0, 0, 255, 0, 0, 153, 0, 0])],
    });

  test.each([
    [true, [2, 0.2, 0.25]],
    [false, [1, 0.2, 0]],
  ])('the compressed form, with ranges for colours: %s', async (colors, srgb) => {
    await load({ 'a.compressed.ply': compressed(257, { colors }) });
    expect(filled.splats.slice(255).map(({ position }) => position)).toEqual([
      near([1, 2 / 3, 0]),
      near([11, 2 / 3, 0]),
    ]);
    const [splat] = filled.splats;
    expect(splat).toMatchObject({ rotation: near([0, 0.8, 0, 0.6]), scale: near([0.368, 0.368, 1]), srgb: near(srgb) });
    expect([splat.opacity, ...splat.harmonics.subarray(0, 3)]).toEqual(near([0.5, -4, 4, 0.8]));
  });

  test.each([
    [compressed(257, { chunks: [0] }), /257 splats need 2 chunks, but it has 1/],
    [plain('ascii').replace('rot_3', 'other'), /lack rot_3 in the element "vertex"/],
    [plain('ascii').replace('f_rest_8', 'other'), /have 8 of f_rest/],
  ])('names the fault %#', (file, message) => expect(load({ 'a.ply': file })).rejects.toThrow(message));

  test('survives damage', async () => {
    for (const file of [plain('ascii'), plain('binary_little_endian'), compressed(3)]) {
      await expectMutationsHandled({ 'a.ply': file }, { rounds: 150 });
    }
  });
});

describe('SPZ', () => {
  // 1.5, -2 and 0.25, as half floats and with 12 bits after the point.
  const positions = (version) =>
    version === 1 ? bytesOf('ushort', [0x3e00, 0xc000, 0x3400]) : [0, 0x18, 0, 0, 0xe0, 0xff, 0, 4, 0];
  // Of x, y, z and w, y is the largest, z is -0.36 and w is 0.48.
  const rotations = (version) =>
    version < 3 ? [128, 229, 82] : bytesOf('uint', [2 ** 30 + (512 + 260) * 2 ** 10 + 347]);
  const file = (version, { shine = [0, 64, 128, 192, 255, 128, 128, 128, 128], ...options } = {}) =>
    spz(version, 1, [positions(version), [51], [255, 128, 0], [160, 144, 176], rotations(version), shine], {
      degree: 1,
      ...options,
    });

  test.each([1, 2, 3, 4])('version %i is decoded, also from an address with no extension', async (version) => {
    for (const path of ['a.spz', 'download']) {
      const { geometries, warnings } = await load({ [path]: file(version, { flags: 1 }) });
      const [splat] = filled.splats;
      expect(splat).toMatchObject({
        position: [1.5, -2, 0.25],
        scale: near([1, 1 / Math.E, Math.E]),
        rotation: near([0, 0.8, -0.36, 0.48], 1.6),
        srgb: near([1.44, 0.504, -0.44]),
        opacity: 0.2,
      });
      expect([...splat.harmonics.subarray(0, 5)]).toEqual([-1, -0.5, 0, 0.5, 127 / 128]);
      expect([[...geometries[0].localToWorld([1, 2, 3])], filled.options.antialiased, warnings]).toEqual([
        [1, 2, 3],
        true,
        [],
      ]);
    }
  });

  const WAYS = { R: [1, 0, 0], L: [-1, 0, 0], U: [0, 1, 0], D: [0, -1, 0], B: [0, 0, 1], F: [0, 0, -1] };
  const SYSTEMS = 'LDB RDB LUB RUB LDF RDF LUF RUF LFD RFD LFU RFU LBD RBD LBU RBU'.split(' ');

  test.each([3, 4])('version %i can name any coordinate system', async (version) => {
    for (const [i, system] of SYSTEMS.entries()) {
      const { geometries } = await load({
        'a.spz': file(version, { extensions: [0xadbe0002, 4, 0, 0xadbe0003, 4, i + 1] }),
      });
      const axes = [WAYS.R, WAYS.U, WAYS.B].map((axis) => [...geometries[0].localToWorld(axis)]);
      expect(axes, system).toEqual([...system].map((letter) => near(WAYS[letter])));
    }
  });

  test('degree 4 and unknown extensions get a warning, and degree 0 has no stream', async () => {
    const { warnings } = await load({
      'a.spz': file(4, { degree: 4, shine: Array(72).fill(192), extensions: [0x12340001, 0] }),
    });
    expect(warnings).toEqual([
      expect.stringMatching(/0x12340001 is not known/),
      expect.stringMatching(/above degree 3/),
    ]);
    expect((await load({ 'a.spz': file(4, { degree: 0, shine: [] }) })).geometries[0].data.hasHarmonics).toBe(false);
  });

  test.each([
    [file(5), /version 5 of SPZ/],
    [file(3, { degree: 5 }), /the degree 5/],
    [file(3, { degree: 2 }), /truncated or corrupt/],
    [file(4, { degree: 2 }), /needs 24 bytes of harmonics, but lists 9/],
    [spz(4, 2 ** 24 + 1, []), /16777217 splats, and the limit is 16777216/],
    ['ply', /It is no SPZ file/],
  ])('names the fault %#', (contents, message) => expect(load({ 'a.spz': contents })).rejects.toThrow(message));

  test('survives damage', async () => {
    for (const contents of [file(1, { packed: false }), file(3), file(4, { extensions: [0xadbe0003, 4, 6] })]) {
      await expectMutationsHandled({ 'a.spz': contents }, { rounds: 150 });
    }
  });
});

describe('saving', () => {
  const createScene = async () => {
    const { geometries } = await load({
      'a.ply': ply('ascii', { vertex: [`${NAMES} ${restNames(9)}`, [[...ROW, ...Array(9).fill(0.5)]]] }),
    });
    // The class itself, and not the one that takes notes.
    const Data = Object.getPrototypeOf(SplatData);
    const cloud = new SplatCloud('scan', Object.assign(new Data(0, () => {}), { packed: geometries[0].data.packed }));
    cloud.color = [1, 0.5, 0.25, 0.75];
    const scene = new Node();
    for (const each of [cloud, cloud.clone().setLocalTranslation(1, 2, 3)]) scene.attachChild(each);
    return scene;
  };

  test('clouds come back whole, and share their data again', async () => {
    const scene = await createScene();
    const { loaded, warnings } = await roundTrip(scene);
    const [first, second] = loaded.children;
    expect([first.name, [...second.localTranslation], [...second.color], warnings]).toEqual([
      'scan',
      [1, 2, 3],
      [1, 0.5, 0.25, 0.75],
      [],
    ]);
    expect(first.data.packed).toEqual(scene.children[0].data.packed);
    expect(second.data).toBe(first.data);
    expect([[...first.mesh.readPositions()], first.controls.length]).toEqual([[1, 2, 3], 1]);
  });

  test('a page that has saved none opens them, and survives damage', async () => {
    const bytes = await new BinaryExporter().save(await createScene());
    await expectMutationsHandled({ 'a.j3o': bytes }, { rounds: 100 });
    vi.resetModules();
    const fresh = await (await import('../support/loading.js')).load({ 'a.j3o': bytes });
    expect([fresh.geometries.map(({ data }) => data.count), fresh.warnings]).toEqual([[1, 1], []]);
  });
});
