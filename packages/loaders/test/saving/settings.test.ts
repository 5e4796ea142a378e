// Walks every class that the packages export, so that a new class or setting cannot be left out of saving unnoticed.

import { readFileSync } from 'node:fs';
import * as animation from '@engine/animation';
import * as core from '@engine/core';
import * as effects from '@engine/effects';
import * as toolkit from '@engine/toolkit';
import { describe, expect, test } from 'vitest';
import { SaveError } from '../../src/index.js';
import { readers as animationCodecs } from '../../src/saving/codecs/animation.js';
import { codecs } from '../../src/saving/codecs/core.js';
import { readers as effectsCodecs } from '../../src/saving/codecs/effects.js';
import { readers as sectionCodecs } from '../../src/saving/codecs/section.js';
import { describeState, roundTrip } from './support.js';

const packages = { core, animation, effects, toolkit };
const classes = Object.values(packages)
  .flatMap(Object.values)
  .filter((value) => typeof value === 'function' && /^class\b/.test(value) && !(value.prototype instanceof Error));
const savers = (await Promise.all(classes.map((type) => type.loadSavers?.() ?? {}))).flatMap(Object.values);
const makers = [
  ...Object.values({ ...codecs, ...animationCodecs, ...effectsCodecs, ...sectionCodecs }).map((codec) => codec.samples),
  ...savers.map((saver) => () => [saver.sample()]),
];
const makerOf = new Map(makers.flatMap((make) => make().map((sample, i) => [sample.constructor, () => make()[i]])));

/** Only the declarations tell a field that may be assigned from a read-only or internal one. */
const api = Object.keys(packages)
  .map((name) => readFileSync(new URL(`../../../../docs/api/${name}.md`, import.meta.url), 'utf8'))
  .join('\n');
const WORDS = [...new Set(Array.from(api.matchAll(/["'](\w+)["']/g), ([, word]) => word))];

function settingsOf(type) {
  const names = new Set();
  for (let at = type.prototype; at !== Object.prototype; at = Object.getPrototypeOf(at)) {
    for (const [name, { set }] of Object.entries(Object.getOwnPropertyDescriptors(at))) if (set) names.add(name);
    const [body = ''] = new RegExp(`class ${at.constructor.name}\\b.*\\{\n( .*\n)*`).exec(api) ?? [];
    for (const [, name] of body.matchAll(/^ {2,4}(\w+)\??:/gm)) names.add(name);
  }
  return [...names];
}

/** Where no small change of the present value will do. */
const VALUES = {
  material: () => new toolkit.Picture({ color: 'red' }).material,
  mesh: () => new core.Quad(1, 2),
  map: () => makerOf.get(core.Texture2D)(),
  texture: () => makerOf.get(core.Texture2D)(),
  font: (old) =>
    old ? { ...old, name: 'Another', pages: [], characters: new Map() } : new toolkit.VectorFont('serif'),
  bound: () => new core.BoundingSphere([1, 2, 3], 4),
  lodErrors: () => [0],
  indirect: () => new core.ShaderStorageBufferObject(20),
  verticalAlignment: () => 'Bottom',
  box: () => ({ width: 5 }),
  userData: () => ({ health: 5 }),
  deformer: () => ({ overrides: [] }),
  sun: () => new core.DirectionalLight({ name: 'Another' }),
  probe: () => new core.LightProbe({ name: 'Another' }),
  selected: () => 'Red',
  table: () => ({ curves: { size: 2, values: Float32Array.of(1, 1, 1, 0, 0, 0) } }),
  plane: () => new core.Plane([1, 0, 0], 2),
  reflectionScene: () => new core.Node('mirrored'),
  selection: () => [new core.Node('chosen')],
  data: () => new effects.SplatData(1, () => {}),
  cutters: () => [new core.SectionPlane('cutter')],
  shape: (old) => (old === 'Circle' ? 'Ring' : new effects.EmitterSphereShape([1, 2, 3], 4)),
  colorMap: () => ['red', 'blue'],
  particleInfluencer: () => new effects.RadialParticleInfluencer(),
};

/** A sample has nothing else to offer for these, so the fixtures hold them. A control's spatial is saved as its owner. */
const ELSEWHERE = /\.(spatial|progress|playbackTime|lodLevel|(first|second)ActiveIndex)$|^ParticleEmitter\.mesh$/;

function candidatesFor(name, old) {
  if (VALUES[name]) return [VALUES[name](old)];
  if (typeof old === 'boolean') return [!old];
  if (typeof old === 'string') return WORDS;
  if (typeof old === 'number') return [old / 2, old * 2, old + 0.25, old + 1, 1];
  if (old?.length) return [Array.from(old, (each) => each / 2 + 0.25)];
  return [4, [0, 1, 0], [0, 0.6, 0, 0.8]];
}

function change(object, name) {
  const before = JSON.stringify(describeState(object[name]));
  return candidatesFor(name, object[name]).some((value) => {
    try {
      object[name] = value;
    } catch {
      return false;
    }
    return JSON.stringify(describeState(object[name])) !== before;
  });
}

const named = (types) => types.map((type) => [type.name, type]);

describe.each(named(classes.filter((type) => makerOf.has(type))))('%s', (className, type) => {
  test('comes back as itself, with each setting or a warning', async () => {
    const plain = await roundTrip(makerOf.get(type)());
    expect([plain.loaded.constructor, plain.warnings]).toEqual([type, []]);
    for (const name of settingsOf(type).filter((each) => !ELSEWHERE.test(`${className}.${each}`))) {
      const object = makerOf.get(type)();
      expect.soft(change(object, name), `Add a value for ${name} to VALUES`).toBe(true);
      const { loaded, warnings } = await roundTrip(object);
      if (warnings.length === 0) expect.soft(describeState(loaded[name]), name).toEqual(describeState(object[name]));
      else expect.soft(warnings).toEqual([expect.stringContaining(name)]);
    }
  });

  test("warns of the application's properties, and of its subclasses", async () => {
    const warningsOf = async (object) => (await roundTrip(object)).warnings;
    expect(await warningsOf(Object.assign(makerOf.get(type)(), { health: 5 }))).toEqual([
      expect.stringContaining('the property "health" is left out'),
    ]);
    const derived = Object.setPrototypeOf(makerOf.get(type)(), class Derived extends type {}.prototype);
    expect(await warningsOf(derived)).toEqual([expect.stringContaining('a Derived is saved as a plain')]);
  });
});

test('every other class gets a warning or an error', async () => {
  for (const [name, type] of named(classes.filter((each) => !makerOf.has(each)))) {
    const outcome = await roundTrip([Object.create(type.prototype)]).catch((error) => error);
    // One that would be saved as the class that it extends cannot be, for it was never constructed.
    if (!(outcome instanceof SaveError) && name !== 'GuiAnchor')
      expect(outcome.warnings).toEqual([expect.stringContaining(name)]);
  }
});

test('the walk finds fields as well as accessors', () => {
  expect(settingsOf(toolkit.AudioNode)).toEqual(expect.arrayContaining(['volume', 'playbackTime', 'name', 'cullHint']));
});
