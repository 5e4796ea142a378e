import { AssetKey, AssetLoadError, EngineError, MemoryLocator, Spatial } from '@engine/core';
import { expect } from 'vitest';
import { Dice } from '../../../core/test/support/dice.js';
import { createAssets, geometriesOf } from './loading.js';

const WORDS = [0, 1, -1, 0x7fffffff, 0x80000000, 0x7fc00000, 0x10000, 0x1000000];
const TOKENS = ['', '0', '-1', '-7', '2147483648', '1e40', 'nan', 'x', '0.5', '__proto__'];

/** Each returns a changed copy. */
const BINARY = [
  function cut(bytes, at) {
    return bytes.subarray(0, at());
  },
  function changeBytes(bytes, at, dice) {
    for (let i = 0; i < 3; i++) bytes[at()] = dice.pick([0, 0x7f, 0xff, dice.number(0, 256)]);
    return bytes;
  },
  function changeWord(bytes, at, dice) {
    const word = Buffer.from(Uint32Array.of(dice.pick(WORDS)).buffer);
    (dice.chance() ? word : word.reverse()).copy(bytes, at() & dice.pick([~0, ~3]));
    return bytes;
  },
  function dropBytes(bytes, at, dice) {
    const start = at();
    return Buffer.concat([bytes.subarray(0, start), bytes.subarray(start + Math.ceil(dice.number(0, 16)))]);
  },
];

const TEXT = [
  function changeToken(bytes, _at, dice) {
    const text = String(bytes);
    const token = dice.pick([...text.matchAll(dice.chance(0.7) ? /-?\d[\d.]*/g : /\w+/g)]);
    if (!token) return bytes;
    return Buffer.from(text.slice(0, token.index) + dice.pick(TOKENS) + text.slice(token.index + token[0].length));
  },
  function dropOrRepeatLine(bytes, _at, dice) {
    const lines = String(bytes).split('\n');
    lines.splice(Math.floor(dice.number(0, lines.length)), ...dice.pick([[1], [0, dice.pick(lines)]]));
    return Buffer.from(lines.join('\n'));
  },
];

/** Returns whether the first of the files loaded. A TypeError or RangeError underneath is a check that its loader lacks. */
export async function expectWholeOrNamed(files, label, loader?) {
  const key = new AssetKey(Object.keys(files)[0]);
  const { assets } = createAssets(new MemoryLocator(files));
  if (loader) assets.registerLoader(loader);
  const outcome = await assets.loadAsset(key).catch((error) => error);
  if (outcome instanceof Error) {
    const { cause } = outcome;
    const explained = cause === undefined || cause instanceof EngineError || /^(Syntax)?Error$/.test(cause.name);
    expect(outcome instanceof AssetLoadError && explained, `${label}: ${cause?.stack ?? outcome.stack}`).toBe(true);
    expect(outcome.chain[0], label).toBe(key.path);
    expect(assets.deleteFromCache(key.path), `${label}: the failure was cached`).toBe(false);
    return false;
  }
  for (const { mesh } of outcome instanceof Spatial ? geometriesOf(outcome) : []) {
    const sound = mesh.readTriangles().every((index) => index < mesh.vertexCount);
    expect(sound && mesh.readPositions().every(Number.isFinite), `${label}: a mesh is unsound`).toBe(true);
  }
  return true;
}

/**
 * Damages one of the files, `target`, in many seeded ways, and loads the first of them each time. It must load whole
 * or fail by name. A target that is a string also has its tokens and lines changed.
 */
export async function expectMutationsHandled(
  files,
  { target = Object.keys(files)[0], rounds = 300, seed = 1, loader = undefined } = {},
) {
  expect(await expectWholeOrNamed(files, 'the fixture', loader), 'the fixture itself loads').toBe(true);
  const dice = new Dice(seed);
  const original = Buffer.from(files[target]);
  const mutations = typeof files[target] === 'string' ? [...BINARY, ...TEXT, ...TEXT] : BINARY;
  // Headers hold most of the counts.
  const at = () => Math.floor(dice.number(0, dice.chance(0.3) ? Math.min(original.length, 160) : original.length));
  let refused = 0;
  for (let round = 0; round < rounds; round++) {
    const mutate = dice.pick(mutations);
    const damaged = { ...files, [target]: mutate(Buffer.from(original), at, dice) };
    if (!(await expectWholeOrNamed(damaged, `round ${round}, ${mutate.name}`, loader))) refused++;
  }
  // Damage to a companion may cost no more than a warning.
  if (target === Object.keys(files)[0]) expect(refused, 'mutations that were refused').toBeGreaterThan(0);
}
