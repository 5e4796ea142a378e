import { afterEach, expect, test, vi } from 'vitest';
import { DrawList } from '../../src/draw/lists/draw-list.js';
import { GeometryBucket, Material, TransparentComparator } from '../../src/index.js';
import { createEngine, defineTint } from '../support/headless-engine.js';
import { createEditedScene } from './edited-scene.js';

afterEach(() => vi.restoreAllMocks());

/** Returns a function that gives the version of the list that last drew the main viewport's scenes. */
function followMainList(engine) {
  const update = vi.spyOn(DrawList.prototype, 'update');
  return () => {
    const at = update.mock.calls.findLastIndex(([scenes]) => scenes === engine.viewPort.scenes);
    return (update.mock.contexts[at] as DrawList).pictureVersion();
  };
}

/** After these, a visible geometry is filed anew, which counts as a change even if it looks the same. */
const REFILING = /^(attach|hide|choose a|swap|switch an override|add or remove)/;

test.each([1, 2, 3, 11])('the version changes just when what is drawn does, from seed %i', async (seed) => {
  const { engine, errors, dice, edits, picked, instances, drawAndDescribe } = await createEditedScene(seed);
  const versionNow = followMainList(engine);
  let last = { picture: '', version: -1 };
  const outcomes = { same: 0, changed: 0 };
  for (let step = 0; step < 400; step++) {
    const name = dice.pick(Object.keys(edits));
    edits[name]();
    const edited = picked.pop();
    // Otherwise what needs a new pipeline is missing from this frame, and back in the next.
    if (dice.chance(0.8)) await engine.ready();
    const next = { picture: drawAndDescribe(dice.chance(0.1) ? 0.5 : 0), version: versionNow() };
    const changed = next.picture !== last.picture;
    const refiled = REFILING.test(name) && instances().some(({ geometry }) => geometry === (edited ?? geometry));
    if (changed || !refiled) expect(next.version !== last.version, `step ${step}: ${name}`).toBe(changed);
    outcomes[changed ? 'changed' : 'same']++;
    last = next;
  }
  expect(errors).toEqual([]);
  expect(Math.min(outcomes.same, outcomes.changed)).toBeGreaterThan(80);
});

test('no change is missed when several come together, and the version is not always asked for', async () => {
  const { engine, dice, edits, drawAndDescribe } = await createEditedScene(5);
  const versionNow = followMainList(engine);
  const pictures = new Map();
  for (let step = 0; step < 600; step++) {
    for (let count = dice.below(3); count > 0; count--) dice.pick(Object.values(edits))();
    if (dice.chance()) await engine.ready();
    const picture = drawAndDescribe(0);
    if (dice.chance(0.3)) continue;
    const version = versionNow();
    expect(pictures.get(version) ?? picture, `step ${step}`).toBe(picture);
    pictures.set(version, picture);
  }
  expect(pictures.size).toBeLessThan(350);
});

class Hooked extends GeometryBucket {
  override setupRender() {}
}

test.each([
  ['a plain bucket', new GeometryBucket('Own'), false],
  ['a stock comparator', new GeometryBucket('Own', new TransparentComparator()), false],
  ["the application's hook", new Hooked('Own'), true],
  ["the application's comparator", new GeometryBucket('Own', { compare: () => 0 }), true],
])('whether %s may give another picture in every frame', async (_, bucket, restless) => {
  const { engine, add, draw } = await createEngine();
  const versionNow = followMainList(engine);
  engine.viewPort.addGeometryBucket(bucket);
  const box = add('box', new Material(defineTint()));
  box.queueBucket = 'Own';
  const changes = async () => {
    await draw();
    const before = versionNow();
    await draw();
    return versionNow() !== before;
  };
  expect(await changes()).toBe(restless);
  box.move(5000, 0, 0);
  expect(await changes()).toBe(false);
});
