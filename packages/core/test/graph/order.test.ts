import { expect, test } from 'vitest';
import { FrameGraphError, InvalidArgumentError } from '../../src/index.js';
import { Dice } from '../support/dice.js';
import { createScene, screenPass } from './support.js';

function shuffled(items, dice) {
  return items
    .map((item) => [dice.number(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}

test('a plain scene is one pass, and needs no target', async () => {
  const { order, report } = await createScene();
  expect(await order()).toEqual(['Scene']);
  expect(report().resources).toEqual([]);
});

test('the order in which passes are added makes no difference', async () => {
  const { graph, order, errors } = await createScene();
  const passes = [
    screenPass('Mask', [], ['mask']),
    screenPass('Blur', ['mask', 'depth'], ['blurred']),
    screenPass('Glow', ['color', 'blurred'], ['color']),
    screenPass('Decals', [], ['color'], { stage: 'afterOpaque' }),
    screenPass('Gizmos', [], ['color'], { stage: 'afterFilters' }),
    screenPass('Haze', [], ['color']),
    screenPass('Dust', [], ['color']),
  ];
  const dice = new Dice(4);
  for (let round = 0; round < 12; round++) {
    for (const pass of passes) graph.remove(pass);
    for (const pass of shuffled(passes, dice)) graph.add(pass);
    expect((await order()).join(' ')).toBe('Mask Opaque Decals Transparent Dust Haze Blur Glow Present Gizmos');
  }
  expect(errors).toEqual([]);
});

test('filters run in the order in which they were added, each on the picture of the one before', async () => {
  const { graph, draw, order } = await createScene();
  for (const name of ['B', 'C', 'A']) graph.add(screenPass(name, ['color'], ['color']));
  expect(await order()).toEqual(['Scene', 'B', 'C', 'A', 'Present']);
  const { passes, presented } = await draw();
  const written = passes.map(({ target }) => target.descriptor.colors[0].texture);
  const read = passes.slice(1).map(({ draws }) => draws[0].bindGroups[1].textures.g_Color.texture);
  expect(written.length).toBe(4);
  for (const [i, texture] of read.entries()) expect(texture).toBe(written[i]);
  expect(written[3]).toBe(presented);
});

test('in random graphs, exactly what is needed runs, each pass reads what its writer drew, and targets are shared', async () => {
  const { graph, draw, order, errors, report } = await createScene();
  const dice = new Dice(11);
  let shared = 0;
  for (let round = 0; round < 15; round++) {
    const names = Array.from({ length: 8 }, (_, i) => `r${i}`);
    const some = (from) => from.filter(() => dice.number() < 0.3);
    const writers = names.map((name, i) => screenPass(name, some(names.slice(0, i)), [name]));
    const last = screenPass('last', [...some(names.slice(0, 7)), 'r7'], ['color']);
    const all = [...writers, last];
    for (const pass of shuffled(all, dice)) graph.add(pass);

    const needed = new Set(['last']);
    for (const pass of all.toReversed()) if (needed.has(pass.name)) for (const name of pass.reads) needed.add(name);
    const ran = (await order()).filter((name) => name !== 'Scene');
    expect(new Set(ran)).toEqual(needed);

    // Replays the frame: every texture holds the name of the pass that drew it last.
    const contents = new Map();
    const draws = (await draw()).passes.flatMap(({ target, draws }) => draws.map((each) => ({ ...each, target })));
    const fullScreen = draws.filter(({ count }) => count === 6);
    expect(fullScreen.length).toBe(ran.length);
    for (const [i, { bindGroups, target }] of fullScreen.entries()) {
      const seen = Object.values(bindGroups[1]?.textures ?? {}).map(({ texture }) => contents.get(texture));
      expect(seen).toEqual(all.find(({ name }) => name === ran[i]).reads);
      contents.set(target.descriptor.colors[0].texture, ran[i]);
    }
    shared += report().resources.filter(({ names }) => names.length > 1).length;
    for (const pass of all) graph.remove(pass);
  }
  expect(shared).toBeGreaterThan(0);
  expect(errors).toEqual([]);
});

test('a pass runs only while it is enabled and something reads it, and is cleaned up when it stops', async () => {
  const { graph, order, passNamed } = await createScene();
  let cleanups = 0;
  const reader = screenPass('Reader', ['mask'], ['color'], { enabled: false });
  graph.add(screenPass('Mask', [], ['mask'], { cleanup: () => cleanups++ })).add(reader);
  expect(await order()).toEqual(['Scene']);
  expect([passNamed('Mask').reason, passNamed('Reader').reason]).toEqual(['nothing reads mask', 'it is not enabled']);
  reader.enabled = true;
  expect([await order(), cleanups]).toEqual([['Mask', 'Scene', 'Reader'], 0]);
  reader.enabled = false;
  expect([await order(), cleanups]).toEqual([['Scene'], 1]);
});

test.each([
  ['it reads mist, which no pass writes', [screenPass('Bad', ['mist'], ['color'])]],
  [
    'it reads a from "A", but it reads b from "B", but it reads a, which is made from its own result',
    [screenPass('A', ['b'], ['a']), screenPass('B', ['a'], ['b']), screenPass('Bad', ['a'], ['color'])],
  ],
  ['it writes a, as "A" does', [screenPass('A', [], ['a']), screenPass('Bad', [], ['a'])]],
  [
    "it reads depth while it draws into the scene's picture. Read depthPyramid, or use the stage filter",
    [screenPass('Bad', ['depth'], ['color'])],
  ],
  [
    'it reads opaqueColor from "Opaque colour", but it runs later, at the stage afterOpaque',
    [screenPass('Bad', ['opaqueColor'], ['color'], { stage: 'beforeScene' })],
  ],
])('a pass is left out, and reported once, if %s', async (reason, passes) => {
  const { graph, order, errors } = await createScene();
  for (const pass of passes) graph.add(pass);
  expect(await order()).toEqual(['Scene']);
  graph.add(screenPass('Good', [], ['color']));
  expect(await order()).toEqual(['Scene', 'Good']);
  expect(errors).toEqual([new FrameGraphError(`The pass "Bad" of "Default" is left out: ${reason}.`)]);
});

test.each([
  [{ execute: undefined }, /needs a name and an execute function/],
  [{ reads: 'color' }, /needs lists of names/],
  [{ writes: ['Mask'] }, /start in lower case/],
  [{ stage: 'opaque' }, /stage/],
  [{ writes: ['color', 'mask'] }, /Split it in two/],
  [{ target: { scale: 0 } }, /scale above 0/],
  [{ target: { formats: { other: 'r8unorm' } } }, /"other", which it does not write/],
])('a pass with %j is refused when it is added', async (members, message) => {
  const { graph } = await createScene();
  const add = () => graph.add({ ...screenPass('Pass', [], ['mask']), ...members });
  expect(add).toThrow(InvalidArgumentError);
  expect(add).toThrow(message);
});
