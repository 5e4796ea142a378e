import { readFileSync } from 'node:fs';
import { LightProbe, MemoryLocator } from '@engine/core';
import { FilterPostProcessor } from '@engine/effects';
import { expect, test } from 'vitest';
import { BinaryImporter, FORMAT_VERSION, FormatVersionError } from '../../src/index.js';
import { readContainer } from '../../src/j3o/container/read-container.js';
import { readers as animationCodecs } from '../../src/saving/codecs/animation.js';
import { codecs } from '../../src/saving/codecs/core.js';
import { readers as effectsCodecs } from '../../src/saving/codecs/effects.js';
import { createAssets } from '../support/loading.js';
import { expectMutationsHandled } from '../support/mutations.js';
import { buildEverything } from './everything.js';
import { buildFormat3 } from './format-3.js';
import { buildFormat4 } from './format-4.js';
import { describeState, roundTrip } from './support.js';

const fixture = (version) => new Uint8Array(readFileSync(new URL(`fixtures/format-${version}.j3o`, import.meta.url)));

const buildAll = async (version = FORMAT_VERSION) => ({
  ...(await buildEverything()),
  ...(version >= 3 && { format3: buildFormat3() }),
  ...(version >= 4 && { format4: buildFormat4() }),
});

async function open(bytes) {
  const { assets, warnings } = createAssets(new MemoryLocator({}));
  return { loaded: await new BinaryImporter(assets).load(bytes), warnings };
}

test('every kind of thing comes back as it was, without a warning', async () => {
  const original = await buildAll();
  const { loaded, warnings } = await roundTrip(original);
  expect(warnings).toEqual([]);
  expect(describeState(loaded)).toEqual(describeState(original));
  expect(loaded.values.primitives).toEqual(original.values.primitives);
  expect(loaded.values.views).toEqual(original.values.views);
  expect(loaded.cameras[1].location).toBe(loaded.cameras[0].location);
});

test("a probe's rotation comes back", async () => {
  const { loaded } = await roundTrip(new LightProbe({ rotation: [0, 0.6, 0, 0.8] }).clone());
  expect(loaded.rotation).toEqual([0, 0.6, 0, 0.8]);
});

test.each([1, 2, 3, 4])('a file of version %i opens whole', async (version) => {
  const { loaded, warnings } = await open(fixture(version));
  expect(warnings).toEqual([]);
  // A ShaderFilter keeps the GLSL that its own release put around the user's function.
  const gainOf = ({ filters }) => filters.filters.find(({ name }) => name === 'Gain').material;
  const withoutGain = (all) => describeState(all, new Map([[gainOf(all), 0]]));
  expect(withoutGain(loaded)).toEqual(withoutGain(await buildAll(version)));
  expect(gainOf(loaded).get('Gain')).toBe(2);
  expect(gainOf(loaded).def.inlineFiles.get('Gain.frag')).toContain('return color * m_Gain;');
});

test('the fixture of the present version has every class and field that is written', async () => {
  const namesIn = (bytes) =>
    new Set(
      readContainer(bytes, '').objects.flatMap(({ type, fields }) => [
        type.name,
        fields.get('engine.class'),
        ...[...fields.keys()].map((key) => `${type.name} ${key}`),
      ]),
    );
  const kept = namesIn(fixture(FORMAT_VERSION));
  const written = namesIn((await roundTrip(await buildAll())).bytes);
  const classes = Object.keys({ ...codecs, ...animationCodecs, ...effectsCodecs });
  expect(
    [...classes, ...written].filter((name) => !kept.has(name)),
    'Raise FORMAT_VERSION, and add a fixture',
  ).toEqual([]);
});

test.each([
  ['container', (bytes) => bytes.writeInt32BE(4, 4), 4, 3],
  [
    'format',
    (bytes) => bytes.writeInt32BE(FORMAT_VERSION + 1, bytes.indexOf('engine.File') - 8),
    FORMAT_VERSION + 1,
    FORMAT_VERSION,
  ],
  ['class test.Door', (bytes) => bytes.writeInt32BE(3, bytes.indexOf('test.Door') - 8), 3, 2],
])('a newer %s is refused by name', async (subject, change, version, supported) => {
  const bytes = Buffer.from(fixture(1));
  change(bytes);
  const error = await open(bytes).catch((reason) => reason);
  expect(error).toBeInstanceOf(FormatVersionError);
  expect(error).toMatchObject({
    version,
    supported,
    message: expect.stringContaining(`The ${subject} is of version ${version}`),
  });
});

test.each([1, 3])('a damaged file of version %i loads or fails by name', (version) =>
  expectMutationsHandled({ 'a.j3o': fixture(version) }, { rounds: 125 }),
);

test('a processor that leaves the background out of its filters comes back so', async () => {
  const { loaded } = await roundTrip(new FilterPostProcessor({ filterBackground: false }));
  expect(loaded.filterBackground).toBe(false);
});
