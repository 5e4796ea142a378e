import { AnimClip, AnimComposer, MorphControl, MorphTarget, MorphTrack, TransformTrack } from '@engine/animation';
import { FrameBuffer, Geometry, Material, MemoryLocator, Node, Quad } from '@engine/core';
import { TerrainQuad } from '@engine/effects';
import { AudioNode, BitmapText } from '@engine/toolkit';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Dice } from '../../../core/test/support/dice.js';
import { BinaryExporter, BinaryImporter, FormatVersionError, registerSavable } from '../../src/index.js';
import { createAssets } from '../support/loading.js';
import { describeState, roundTrip } from './support.js';

const save = (root) => new BinaryExporter().save(root);
const assetsWith = (files) => createAssets(new MemoryLocator(files));

describe('animation', () => {
  function createDoor() {
    const door = new Geometry('door', new Quad(1, 1)).move(0, 2, 0);
    door.addControl(new MorphControl([new MorphTarget('bent', { positions: new Float32Array(12) })], [0.25]));
    const times = [0, 1];
    const composer = new AnimComposer([
      new AnimClip('slide', [new TransformTrack(door, { times, translations: [0, 0, 0, 8, 0, 0] })]),
      new AnimClip('swell', [new TransformTrack(door, { times, scales: [1, 1, 1, 3, 3, 3] })]),
      new AnimClip('bend', [new MorphTrack(door, { times, weights: [0, 1] })]),
    ]);
    composer.makeLayer('top').weight = 0.5;
    return new Node('house').attachChild(door).addControl(composer);
  }

  function stateOf(house) {
    const [door, { layers }] = [house.children[0], house.getControl(AnimComposer)];
    const playing = layers.map((layer) => [layer.currentActionName, layer.time]);
    return describeState([door.localTranslation, door.localScale, door.getControl(MorphControl).weights, playing]);
  }

  test.each([1, 2, 3, 4])(
    'a model that is saved or cloned at any moment goes on as the original does (seed %i)',
    async (seed) => {
      const dice = new Dice(seed);
      const original = createDoor();
      let copies = [];
      for (let step = 0; step < 120; step++) {
        if (step % 6 === 0) copies = [(await roundTrip(original)).loaded, original.clone()];
        const options = { layer: dice.pick(['Default', 'top']), transitionLength: dice.pick([undefined, 0, 0.5]) };
        const [name, loop, tpf] = [dice.pick(['slide', 'swell', 'bend']), dice.chance(), dice.number()];
        const act = dice.pick([
          (composer) => composer.setCurrentAction(name, { ...options, loop }),
          (composer) => composer.setCurrentAction(name, { ...options, loop }),
          (composer) => composer.removeCurrentAction(options),
          (composer) => composer.removeAction(name),
          (composer) => composer.update(tpf),
          (composer) => composer.update(tpf / 4),
          (composer) => composer.update(tpf / 4),
        ]);
        for (const house of [original, ...copies]) act(house.getControl(AnimComposer));
        for (const copy of copies) expect(stateOf(copy)).toEqual(stateOf(original));
      }
    },
  );

  test('saving does not fix the rest pose of what has not been played', async () => {
    const house = createDoor();
    await save(house);
    expect(house.getControl(AnimComposer).progress.targets).toEqual([]);
  });
});

test.each([
  ['vertex colours', (mesh) => mesh.setBuffer('Color', 4, new Float32Array(36).fill(0.5))],
  ['texture coordinates', (mesh) => mesh.getAttribute('TexCoord').setComponent(4, 0, 7)],
  ['a hole', (mesh) => mesh.setIndices([0, 3, 1])],
])('a terrain patch keeps %s through loadModel, and still follows its heights and its detail', async (_, edit) => {
  const terrain = new TerrainQuad('ground', 3, 5);
  edit(terrain.patches[0].mesh);
  const { assets } = assetsWith({ 'a.j3o': await save(terrain) });
  const [loaded, other] = [await assets.loadModel('a.j3o'), await assets.loadModel('a.j3o')];
  const meshOf = ({ patches: [{ mesh, lodLevel }] }) => [
    mesh.attributes.map((each) => [each.name, each.read()]),
    mesh.getLodLevel(lodLevel).buffer.read(),
  ];
  const before = meshOf(terrain);
  expect(meshOf(loaded)).toEqual(before);
  expect(loaded.patches.map(({ meshEdited }) => meshEdited)).toEqual([true, false, false, false]);
  const [first, second] = [terrain, loaded].map((each) => {
    each.setHeights(new Float32Array(25).fill(2));
    each.patches[0].lodLevel = 16;
    return meshOf(each);
  });
  expect(second).toEqual(first);
  expect(meshOf(other)[0]).toEqual(before[0]);
});

describe('a texture that a file gives', () => {
  const files = {
    'a.tga': Uint8Array.of(0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 32, 8, 9, 9, 9, 255),
    'A.j3md': 'MaterialDef A { MaterialParameters { Texture2D Map : a.tga } }',
  };

  test('is embedded once it is painted, whether it is linked or a default', async () => {
    const { assets } = assetsWith(files);
    const [texture, material] = [
      await assets.loadTexture('a.tga'),
      new Material(await assets.loadMaterialDef('A.j3md')),
    ];
    for (const { image } of [texture, material.get('Map')]) image.write(Uint8Array.of(200, 0, 0, 255));
    const { loaded, warnings } = await roundTrip([texture, material], { files, linkTextures: assets });
    expect([loaded[0].image.getData()[0], loaded[1].get('Map').image.getData()[0], warnings]).toEqual([200, 200, []]);
  });

  test('warns once it is rendered into', async () => {
    const { assets } = assetsWith(files);
    const { texture } = new FrameBuffer({ colors: [await assets.loadTexture('a.tga')] });
    const { warnings } = await roundTrip(texture, { files, linkTextures: assets });
    expect(warnings).toEqual([expect.stringContaining('what was rendered')]);
  });
});

describe("a package's classes", () => {
  test('a text in the built-in font is small, shows the same glyphs, and can be edited', async () => {
    const text = new BitmapText('Hello').setColor(0, 2, 'red');
    const { loaded, bytes, warnings } = await roundTrip(text);
    expect([bytes.length < 10_000, warnings, loaded.font === text.font]).toEqual([true, [], true]);
    const shown = ({ children }) =>
      children.map(({ mesh, material }) => [mesh.attributes.map((each) => each.read()), material.get('Coverage')]);
    expect(shown(loaded)).toEqual(shown(text));
    for (const each of [text, loaded]) Object.assign(each, { text: 'Goodbye' }).setColor(1, 3, 'blue');
    expect(shown(loaded)).toEqual(shown(text));
  });

  test('a page that has not registered one is told to, and gets what it extends', async () => {
    const { assets, warnings } = assetsWith({});
    const bytes = await save(new BitmapText('Hello').move(1, 0, 0));
    registerSavable(BitmapText)();
    const plain = await new BinaryImporter(assets).load(bytes);
    expect([plain.constructor, plain.localTranslation[0]]).toEqual([Node, 1]);
    expect(warnings.at(-1)).toMatch(/BitmapText is unknown.* Pass it to registerSavable before loading/);
    registerSavable(BitmapText);
    expect((await new BinaryImporter(assets).load(bytes)).text).toBe('Hello');
  });

  test('a sound plays on, for each caller of loadModel', async () => {
    const node = new AudioNode({ sampleRate: 2, samples: [new Float32Array(8)] });
    node.playbackTime = 1.5;
    const { assets } = assetsWith({ 'a.j3o': await save(node.play()) });
    const all = [node, await assets.loadModel('a.j3o'), await assets.loadModel('a.j3o')];
    onTestFinished(() => all.forEach((each) => void each.stop()));
    for (const { status, playbackTime } of all) expect([status, playbackTime]).toEqual(['Playing', 1.5]);
  });

  test('a saver reads its older versions, and refuses newer ones', async () => {
    const saver = {
      version: 2,
      sample: () => new Body(),
      write: (body, output) => output.write('mass', body.mass),
      create: (input) => Object.assign(new Body(), { mass: [input.version, input.readNumber('mass')] }),
    };
    class Body {
      mass = 5;
      static loadSavers = async () => ({ 'test/Body': saver });
    }
    onTestFinished(registerSavable(Body));
    const bytes = await save(new Body());
    const load = () => new BinaryImporter(assetsWith({}).assets).load(bytes);
    saver.version = 3;
    expect((await load()).mass).toEqual([2, 5]);
    saver.version = 1;
    await expect(load()).rejects.toThrow(FormatVersionError);
  });
});
