import { describe, expect, test } from 'vitest';
import { Dice } from '../../core/test/support/dice.js';
import { Fixture, load, richFixture } from './gltf-fixture.js';
import { expectWholeOrNamed } from './support/mutations.js';

const chain = (length) => Array.from({ length }, (_, i) => ({ children: i + 1 < length ? [i + 1] : [] }));

describe('each fault is named', () => {
  test.each([
    [({ json }) => Object.assign(json.asset, { version: '1.0' }), /asset.version is "1.0"/],
    [({ json }) => Object.assign(json, { extensionsRequired: ['ACME_teleport'] }), /requires ACME_teleport/],
    [({ json }) => Object.assign(json.nodes[0], { mesh: 3 }), /nodes\[0\].mesh is 3, but there are only 1 meshes/],
    [
      ({ json }) => Object.assign(json.nodes[0], { scale: [1, 1] }),
      /nodes\[0\].scale must be 3 numbers, but is \[1,1\]/,
    ],
    [({ json }) => Object.assign(json.nodes[0], { children: [0] }), /nodes\[0\] is in a cycle/],
    [({ json }) => json.nodes.push({ children: [2] }, { children: [1] }), /nodes\[1\] is in a cycle/],
    [({ json }) => json.nodes.push({ children: [0, 0] }), /nodes\[0\] is a child of both/],
    [({ json }) => Object.assign(json, { nodes: chain(20_000) }), /nested more than 1000 deep/],
    [({ json }) => Object.assign(json.accessors[0], { count: 2 ** 40 }), /accessors\[0\] needs \d+ bytes/],
    [
      ({ json }) => Object.assign(json.accessors[0], { count: 2 ** 30, bufferView: undefined }),
      /unpack to more than 64 MiB/,
    ],
    [({ json }) => Object.assign(json.accessors[0], { type: 'VEC2' }), /type must be one of VEC3/],
    [
      ({ json }) => Object.assign(json.bufferViews[0], { byteLength: 99 }),
      /ends at byte 99, but buffers\[0\] has only 36/,
    ],
    [({ json }) => Object.assign(json.bufferViews[0], { byteStride: 4 }), /byteStride is 4/],
    [(f) => f.binary.writeFloatLE(Number.NaN, 4), /a position that is NaN/],
    [
      (f) => Object.assign(f.primitive, { indices: f.accessor(Uint8Array.of(0, 1, 3), 'SCALAR') }),
      /index 3, but there are only 3 vertices/,
    ],
    [
      (f) => Object.assign(f.primitive.attributes, { NORMAL: f.accessor(new Float32Array(6), 'VEC3') }),
      /NORMAL has 2 elements, but there are 3/,
    ],
    [
      (f) =>
        Object.assign(f.json, {
          scenes: [],
          nodes: Array(3000).fill({ mesh: 0 }),
          meshes: [{ primitives: Array(3000).fill(f.primitive) }],
        }),
      /unpack to more than/,
    ],
  ])('%s', async (spoil, message) => {
    const fixture = new Fixture();
    spoil(fixture);
    await expect(fixture.load()).rejects.toMatchObject({
      name: 'AssetLoadError',
      file: 'model.glb',
      message: expect.stringMatching(message),
    });
  });

  test('malformed JSON gives its line', async () => {
    await expect(load({ 'a.gltf': '{\n"asset": {},\n}' })).rejects.toMatchObject({ file: 'a.gltf', line: 3 });
  });

  test('a missing or short .bin is an error', async () => {
    const fixture = new Fixture();
    const files = { 'a.gltf': fixture.gltf('a.bin') };
    await expect(load(files)).rejects.toMatchObject({
      file: 'a.gltf',
      cause: { name: 'AssetNotFoundError', path: 'a.bin' },
    });
    await expect(load({ ...files, 'a.bin': fixture.binary.subarray(4) })).rejects.toThrow(
      'a.gltf: buffers[0] ("a.bin") is truncated: it has 32 of its 36 bytes.',
    );
  });

  test('a GLB cut anywhere is called truncated', async () => {
    const glb = new Fixture().glb();
    for (let length = 4; length < glb.length; length++) {
      await expect(load({ 'a.glb': glb.subarray(0, length) })).rejects.toThrow(/^a.glb: The file is truncated/);
    }
  });
});

describe('a mutated file loads whole or fails by name', () => {
  const survives = (glb, mutation) => expectWholeOrNamed({ 'a.glb': glb }, mutation);

  const placesIn = (value) =>
    typeof value === 'object'
      ? Object.keys(value).flatMap((key) => [[key], ...placesIn(value[key]).map((rest) => [key, ...rest])])
      : [];

  test('every value of the JSON, replaced', async () => {
    const dice = new Dice(1);
    const values = [
      undefined,
      null,
      -1,
      0,
      1,
      2,
      5,
      0.5,
      2 ** 31,
      2 ** 53,
      1e30,
      1e300,
      '',
      'x',
      '__proto__',
      true,
      [],
      [0],
      {},
    ];
    const outcomes = [];
    for (const place of placesIn(richFixture().json)) {
      for (let i = 0; i < 5; i++) {
        const fixture = richFixture();
        const value = dice.pick(values);
        place.slice(0, -1).reduce((owner, key) => owner[key], fixture.json)[place.at(-1)] = value;
        outcomes.push(await survives(fixture.glb(), `${place.join('.')} = ${JSON.stringify(value)}`));
      }
    }
    expect(new Set(outcomes).size).toBe(2);
  });

  test('bytes of the header, the JSON and the buffer', async () => {
    const dice = new Dice(2);
    const fixture = richFixture();
    const original = fixture.glb();
    const outcomes = [];
    for (let round = 0; round < 900; round++) {
      const glb = Buffer.from(original);
      const [start, end] = dice.pick([
        [0, 20],
        [20, glb.length],
        [glb.length - fixture.binary.length - 8, glb.length],
      ]);
      for (let i = 0; i < 3; i++)
        glb[Math.floor(dice.number(start, end))] = dice.pick([0, 0x7f, 0xff, dice.number(0, 256)]);
      outcomes.push(await survives(glb, `round ${round}`));
    }
    expect(new Set(outcomes).size).toBe(2);
  });
});
