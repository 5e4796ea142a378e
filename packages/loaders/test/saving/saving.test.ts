import { AnimClip, AnimComposer, TransformTrack, Tweens } from '@engine/animation';
import * as core from '@engine/core';
import { Box, Geometry, Material, MemoryLocator, Node } from '@engine/core';
import { ParticleEmitter, ShaderFilter } from '@engine/effects';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BinaryExporter, BinaryImporter, registerSavable, SaveError } from '../../src/index.js';
import { createAssets } from '../support/loading.js';
import { Door, Spin } from './everything.js';
import { roundTrip } from './support.js';

const save = (root, options) => new BinaryExporter(options).save(root);
const register = (type, options) => onTestFinished(registerSavable(type, options));
const gif = (width) => Uint8Array.of(...Buffer.from('GIF89a'), width, 0, 1, 0);

describe('references', () => {
  test('what is shared stays shared, what is only equal stays apart, and cycles close', async () => {
    const list = [1, 2];
    const root = { a: list, b: list, c: [1, 2], map: new Map() };
    root.map.set(root, root.map);
    const { loaded } = await roundTrip(root);
    expect(loaded.a).toBe(loaded.b);
    expect(loaded.c).not.toBe(loaded.a);
    expect(loaded.map.get(loaded)).toBe(loaded.map);
  });

  test('chains of any length need no stack', async () => {
    let [node, link] = [new Node('leaf'), { last: true }];
    for (let i = 0; i < 10_000; i++) [node, link] = [new Node().attachChild(node), { link }];
    const { loaded } = await roundTrip([node, link]);
    expect([...loaded[0]].at(10_000).name).toBe('leaf');
    for (link = loaded[1]; link.link; ) link = link.link;
    expect(link).toEqual({ last: true });
  });

  test('a subtree is saved without its parent', async () => {
    const child = new Node('child');
    new Node('parent').attachChild(child);
    expect(Buffer.from(await save(child)).includes('parent')).toBe(false);
  });

  test('text and keys stay as they are', async () => {
    const root = JSON.parse('{ "__proto__": { "x": 1 }, "\\ufeffa": "\\ufeffb\\u0000", "\\udc00": "" }');
    const { loaded } = await roundTrip(root);
    expect(Object.entries(loaded)).toEqual(Object.entries(root));
    expect(loaded.x).toBeUndefined();
  });
});

describe("a user's classes", () => {
  async function saveDoor() {
    const door = Object.assign(new Door('door'), { locked: true }).addControl(new Spin());
    door.key = new Node('key');
    door.attachChild(door.key).userData.key = door.key;
    return save(door);
  }

  test('survive loadModel, which gives each caller its own', async () => {
    const { assets } = createAssets(new MemoryLocator({ 'door.j3o': await saveDoor() }));
    const doors = await Promise.all([1, 2].map(() => assets.loadModel('door.j3o')));
    expect(doors[0]).not.toBe(doors[1]);
    for (const door of doors) {
      expect([door.constructor, door.locked, door.controls[0].constructor]).toEqual([Door, true, Spin]);
      expect(door.key).toBe(door.children[0]);
      expect(door.userData.key).toBe(door.key);
    }
  });

  test('and without them, models share their meshes as usual', async () => {
    const box = new Geometry('box', new Box(1, 1, 1));
    box.userData.tags = ['crate'];
    const { assets } = createAssets(new MemoryLocator({ 'box.j3o': await save(box) }));
    expect((await assets.loadModel('box.j3o')).mesh).toBe((await assets.loadModel('box.j3o')).mesh);
  });

  test('that are unknown when loading fall back on what they extend, with a warning', async () => {
    const bytes = Buffer.from(
      Buffer.from(await saveDoor())
        .toString('latin1')
        .replaceAll('test.', 'gone.'),
      'latin1',
    );
    const { assets, warnings } = createAssets(new MemoryLocator({ 'door.j3o': bytes }));
    const door = await assets.loadModel('door.j3o');
    expect([door.constructor, door.name, door.children.length, door.controls]).toEqual([Node, 'door', 1, []]);
    expect(warnings.sort()).toEqual([
      expect.stringMatching(/gone.Door .* plain Node/),
      expect.stringMatching(/gone.Spin .* skipped/),
    ]);
  });

  test('read old versions, and see whole objects', async () => {
    const seen = [];
    class Lift extends Node {
      constructor() {
        super();
        this.attachChild(new Node('made by the constructor')).addControl(new Spin());
      }
      write(output) {
        output.write('floors', [new Node('roof').attachChild(new Node())]);
      }
      read(input) {
        seen.push(input.version, input.readList('floors', Node)[0].children.length, input.readNumber('added later', 7));
        input.afterRead(() => seen.push(this.controls.length, this.children.length));
      }
    }
    register(Lift, { name: 'Lift', version: 1 });
    const bytes = await save(new Lift());
    register(Lift, { name: 'Lift', version: 2 });
    await new BinaryImporter(new core.AssetManager()).load(bytes.buffer);
    expect(seen).toEqual([1, 1, 7, 1, 1]);
    expect(() => registerSavable(Node, { name: 'Part' })).toThrow('write and read');
    expect(() => registerSavable(Lift, { name: 'engine.Lift' })).toThrow('a name');
  });

  test('may have any fields, of any types, and there may be hundreds of classes', async () => {
    const bags = Array.from({ length: 300 }, (_, i) => {
      class Bag {
        write(output) {
          output.write('size', i % 2 ? i : `${i}`);
          for (let field = 0; field < this.count; field++) output.write(`${this.count} ${field}`, field);
        }
        read(input) {
          this.size = input.read('size');
          this.last = input.read('200 199') ?? input.read('201 200');
        }
      }
      register(Bag, { name: `Bag${i}` });
      return new Bag();
    });
    const wide = [200, 201].map((count) => Object.assign(new bags[0].constructor(), { count }));
    const { loaded } = await roundTrip([...bags, ...wide]);
    expect(loaded.slice(0, 300).map(({ size }) => size)).toEqual(bags.map((_, i) => (i % 2 ? i : `${i}`)));
    expect(loaded.slice(300).map(({ last }) => last)).toEqual([199, 200]);
    await expect(save(Object.assign(bags[0], { count: 300 }))).rejects.toThrow('over 256 fields');
  });
});

describe('nothing is lost silently', () => {
  test('each warning names the thing and its place', async () => {
    class Crate extends Node {}
    class Hover extends core.AbstractControl {}
    const target = new core.Texture2D({ width: 4, height: 4 });
    new core.FrameBuffer({ colors: [target] });
    const composer = new AnimComposer();
    composer.addAction(
      'ring',
      Tweens.call(() => {}),
    );
    const crate = new Crate('crate')
      .addControl(new Hover())
      .addControl({ update() {} })
      .addControl({ transient: true });
    crate.addControl(composer).userData = { kept: 1, onHit() {}, loot: [/gold/], mirror: target };
    const { loaded, warnings } = await roundTrip(crate);
    expect(warnings.map((text) => text.replace(/\. For a class.*/, '')).sort()).toEqual([
      'Crate "crate" > controls[0]: a Hover cannot be saved, and is left out',
      'Crate "crate" > controls[1] > ring: a function cannot be saved, so its tween becomes a delay.',
      'Crate "crate" > userData > loot > [0]: a RegExp cannot be saved, and is left out',
      'Crate "crate" > userData > mirror > image: what was rendered into the texture is left out, for only the device has it.',
      'Crate "crate" > userData > onHit: a function cannot be saved, and is left out.',
      'Crate "crate": a Crate is saved as a plain Node',
      'Crate "crate": a control that is a plain object is left out. Make it a class, and call registerSavable.',
    ]);
    expect([loaded.userData.kept, loaded.controls.length]).toEqual([1, 1]);
    const refuse = (message) => {
      throw new Error(message);
    };
    await expect(save(crate, { onWarning: refuse })).rejects.toThrow('Crate "crate"');
  });

  test('plain objects that the engine would call give way to its defaults, and the file still opens', async () => {
    const composer = new AnimComposer([new AnimClip('still', [])]);
    composer.actionBlended('mix', { weight: 0, setBlendAction() {}, setValue() {} }, 'still');
    composer.makeLayer('top', { contains: () => true });
    const emitter = new ParticleEmitter('e', {
      shape: { getRandomPoint() {} },
      particleInfluencer: { getVelocity() {} },
    });
    const { loaded, warnings } = await roundTrip(emitter.addControl(composer));
    const named = warnings.map((text) => /: a (.*) that is a plain object/.exec(text)[1]);
    expect(named.sort()).toEqual(['blend space', 'mask', 'particleInfluencer', 'shape']);
    loaded.getControl(AnimComposer).setCurrentAction('mix', { layer: 'top' });
    for (const control of loaded.controls) control.update(1);
    expect(loaded.numVisibleParticles).toBe(20);
  });

  test('what could not be opened again is an error now', async () => {
    const [disposed, uneven] = [new Box(1, 1, 1), new Box(1, 1, 1).setBuffer('Normal', 3, [0, 0, 1])];
    disposed.dispose();
    for (const [root, reason] of [
      [new Geometry('hull', disposed), 'Geometry "hull" > mesh cannot be saved. The mesh was disposed'],
      [uneven, 'equally many elements'],
      [Promise.resolve(), 'await'],
      [undefined, 'undefined cannot be saved'],
    ]) {
      const error = await save(root).catch((cause) => cause);
      expect([error instanceof SaveError, error.message]).toEqual([true, expect.stringContaining(reason)]);
    }
  });

  test("a filter's last picture is no part of it", async () => {
    const filter = new ShaderFilter({ name: 'Same', glsl: 'vec4 filterColor(vec4 color, vec2 uv) { return color; }' });
    filter.material.set(
      'Texture',
      new core.FrameBuffer({ colors: [new core.Texture2D({ width: 4, height: 4 })] }).texture,
    );
    const { loaded, warnings } = await roundTrip(filter);
    expect([loaded.material.get('Texture'), warnings]).toEqual([undefined, []]);
  });
});

describe('other files', () => {
  const definition = (parameters) => `MaterialDef Own { MaterialParameters { ${parameters} } }`;

  async function saveMaterial(link) {
    const { assets } = createAssets(
      new MemoryLocator({ 'Own.j3md': definition('Float Old; Texture2D Map'), 'a.gif': gif(3) }),
    );
    const material = new Material(await assets.loadMaterialDef('Own.j3md'));
    return save(material.set('Old', 1).set('Map', await assets.loadTexture('a.gif')), {
      linkTextures: link ? assets : undefined,
    });
  }

  test.each([
    [false, 3],
    [true, 5],
  ])('with linkTextures %s, a changed image is %i wide, and a dropped parameter warns', async (link, width) => {
    const files = { 'm.j3o': await saveMaterial(link), 'Own.j3md': definition('Texture2D Map'), 'a.gif': gif(5) };
    const { assets, warnings } = createAssets(new MemoryLocator(files));
    expect((await assets.loadMaterial('m.j3o')).get('Map').image.width).toBe(width);
    expect(warnings).toEqual(['m.j3o: Own.j3md has no parameter "Old", so its value is skipped.']);
    await expect(assets.loadModel('m.j3o')).rejects.toThrow('A model was asked for, but this file holds a Material');
  });

  test('a missing definition is an error that names it', async () => {
    const { assets } = createAssets(new MemoryLocator({ 'm.j3o': await saveMaterial(false) }));
    await expect(assets.loadMaterial('m.j3o')).rejects.toThrow('"Own.j3md" was not found');
  });
});

test.each([
  ['different names', ['a', 'b'], true],
  ['one name', ['a', 'a'], false],
])('clones whose parts have %s move their own parts, and leave their original out', async (_, names, shared) => {
  const original = new Node();
  for (const name of names) original.attachChild(new Node(name));
  const track = new TransformTrack(original.children[1], { times: [0, 1], translations: [0, 0, 0, 4, 0, 0] });
  original.addControl(new AnimComposer([new AnimClip('slide', [track])]));
  original.getControl(AnimComposer).setCurrentAction('slide');
  const clones = [original.clone(), original.clone()];
  original.children[1].userData.mark = 'the original';
  const { loaded, bytes } = await roundTrip(clones);
  expect(Buffer.from(bytes).includes('the original')).toBe(false);
  const composers = loaded.map((model) => model.getControl(AnimComposer));
  for (const [i, composer] of composers.entries()) composer.update(0.25 * (i + 1));
  expect(loaded.map(({ children }) => children.map((child) => child.localTranslation[0]))).toEqual([
    [0, 1],
    [0, 2],
  ]);
  const [first, second] = composers.map((composer) => composer.getAnimClip('slide'));
  expect(first === second).toBe(shared);
  expect(first.tracks[0].translations).toBe(second.tracks[0].translations);
});
