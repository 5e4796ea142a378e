import { describe, expect, test } from 'vitest';
import { Roster } from '../../src/base/roster.js';
import {
  AbstractControl,
  BaseAppState,
  CompositeAppState,
  LightControl,
  MatParamOverride,
  Node,
  PointLight,
  SceneGraphError,
} from '../../src/index.js';
import { GraphBuilder, stockNodes } from '../../src/nodes/index.js';
import { SceneWatcher } from '../../src/scene/spatial/scene-watcher.js';
import { expectLinear, many } from '../support/count-work.js';
import { Dice } from '../support/dice.js';
import { createEngine } from '../support/headless-engine.js';

class Idle extends AbstractControl {}

function addAndRemove(owner, add, remove, items) {
  for (const item of items) owner[add](item);
  for (const item of items) owner[remove](item);
}

function chain(top, depth, makeLink) {
  for (let i = 0, end = top; i < depth; i++) {
    const link = makeLink(i);
    end.attachChild(link);
    end = link;
  }
}

describe('in a scene that is being drawn, the work grows in step with the number of', () => {
  test.each([
    [
      'lights',
      ({ rootNode }, n) =>
        addAndRemove(
          rootNode,
          'addLight',
          'removeLight',
          many(n, () => new PointLight()),
        ),
    ],
    [
      'controls',
      ({ rootNode }, n) =>
        addAndRemove(
          rootNode,
          'addControl',
          'removeControl',
          many(n, () => new Idle()),
        ),
    ],
    [
      'overrides',
      ({ rootNode }, n) => {
        const overrides = many(n, (i) => new MatParamOverride(`P${i}`, i));
        addAndRemove(rootNode, 'addMatParamOverride', 'removeMatParamOverride', overrides);
      },
    ],
    [
      'scenes',
      ({ viewPort }, n) =>
        addAndRemove(
          viewPort,
          'attachScene',
          'detachScene',
          many(n, () => new Node()),
        ),
    ],
    [
      'processors',
      ({ viewPort }, n) =>
        addAndRemove(
          viewPort,
          'addProcessor',
          'removeProcessor',
          many(n, () => ({})),
        ),
    ],
    [
      'states',
      (engine, n) => {
        const states = many(n, (i) => new (class extends BaseAppState {})(`state ${i}`));
        for (const change of ['attach', 'detach']) {
          for (const state of states) engine.states[change](state);
          engine.renderFrame(0);
        }
      },
    ],
    [
      'states in a group',
      (_, n) =>
        addAndRemove(
          new CompositeAppState(),
          'addChild',
          'removeChild',
          many(n, () => ({})),
        ),
    ],
    ['levels', ({ rootNode }, n) => chain(rootNode, n, () => new Node())],
    [
      'levels, each of which has a child and comes from elsewhere',
      ({ rootNode }, n) => {
        const links = many(n, () => new Node().attachChild(new Node()));
        for (const link of links) rootNode.attachChild(link);
        chain(rootNode, n, (i) => links[i]);
      },
    ],
    [
      'lamps that are cloned',
      (_, n) => {
        const street = new Node();
        for (const light of many(n, () => new PointLight())) {
          street.addLight(light).attachChild(new Node().addControl(new LightControl(light)));
        }
        street.clone();
      },
    ],
  ])('%s', async (_, work) => {
    const { engine, draw, errors } = await createEngine();
    await draw();
    expectLinear((n) => work(engine, n));
    expect(errors).toEqual([]);
  });
});

test.each(['before', 'after'])('detaching is linear with `children` read %s attaching', (when) => {
  expectLinear((n) => {
    const [parent, children] = [new Node(), many(n, () => new Node())];
    const early = when === 'before' && parent.children;
    for (const child of children) parent.attachChild(child);
    const held = early || parent.children;
    for (const child of children) child.removeFromParent();
    expect(held).toHaveLength(0);
  }, 2000);
});

test('a long list of children that the application holds is right however it is read', () => {
  const dice = new Dice(1);
  const parent = new Node();
  const model = many(3000, (i) => new Node(`${i}`));
  for (const child of model) parent.attachChild(child);
  const held = parent.children;
  const reads = [
    () => [...held],
    () => held.map((child) => child),
    () => Array.prototype.filter.call(held, Boolean),
    () => many(held.length, (i) => held[i]),
    () => [].concat(held),
    () => Object.values(parent.children),
  ];
  for (const read of reads) {
    for (let edit = 0; edit < 200; edit++) {
      model.splice(dice.below(model.length), 1)[0].removeFromParent();
      if (dice.chance(0.7)) continue;
      const [child, index] = [new Node(`new ${edit}`), dice.chance() ? model.length : dice.below(model.length)];
      parent.attachChildAt(child, index);
      model.splice(index, 0, child);
    }
    expect(held.length).toBe(model.length);
    expect(read().map(({ name }) => name)).toEqual(model.map(({ name }) => name));
    expect([parent.children === held, Object.getPrototypeOf(held) === Array.prototype]).toEqual([true, true]);
  }
});

test.each([1, 2, 3])('a watcher hears of just the edits below its root, and no cycle forms (seed %i)', (seed) => {
  const dice = new Dice(seed);
  const nodes = many(25, (i) => new Node(`${i}`));
  const watchers = [];
  let heard = [];
  class Ear extends SceneWatcher {
    changed = () => heard.push(this.roots[0].name);
    removed() {}
  }
  for (let step = 0; step < 2000; step++) {
    const [a, b] = [dice.pick(nodes), dice.pick(nodes)];
    if (dice.chance(0.1)) a.removeFromParent();
    else if (a === b || a.hasAncestor(b)) expect(() => a.attachChild(b)).toThrow(SceneGraphError);
    else a.attachChild(b);
    if (step % 400 === 200) watchers[watchers.push(new Ear()) - 1].watch([a]);
    const edited = dice.pick(nodes);
    heard = [];
    edited.queueBucket = `bucket ${step}`;
    const above = watchers.map(({ roots }) => roots[0]).filter((root) => root === edited || edited.hasAncestor(root));
    expect(heard.sort()).toEqual(above.map(({ name }) => name).sort());
  }
});

test('a roster follows a set through any edits, and leaves alone the lists that it gave', () => {
  const dice = new Dice(1);
  const [roster, model] = [new Roster(), new Set()];
  for (let step = 0; step < 2000; step++) {
    const [item, list, before] = [dice.below(40), dice.chance() && roster.list, [...model]];
    if (dice.chance(step % 400 < 200 ? 0.8 : 0.2)) roster.add(item) && model.add(item);
    else expect(roster.delete(item)).toBe(model.delete(item));
    expect([roster.size, roster.find((each) => each > 30)]).toEqual([model.size, [...model].find((each) => each > 30)]);
    if (list) expect(list).toEqual(before);
  }
});

test('building a shader graph is linear, and takes the first free name', async () => {
  expectLinear((n) => {
    const graph = new GraphBuilder({ name: 'Long' });
    let wire = graph.add(stockNodes.Noise).result;
    for (let i = 0; i < n; i++) wire = graph.add(stockNodes.Multiply, { a: wire, b: 0.5 }).result;
  });
  const graph = new GraphBuilder({ name: 'Names' });
  for (const name of ['Noise3', undefined, undefined, undefined]) graph.add(stockNodes.Noise, {}, { name });
  const { nodes } = (await graph.toGraph()).techniques[0];
  expect(nodes.slice(1).map(({ name }) => name)).toEqual(['Noise3', 'Noise', 'Noise2', 'Noise4']);
});
