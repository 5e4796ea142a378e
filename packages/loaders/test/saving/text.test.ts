import { Node } from '@engine/core';
import { BitmapText, Labels, VectorFont } from '@engine/toolkit';
import { expect, test } from 'vitest';
import { roundTrip } from './support.js';

const file = new TextEncoder().encode('wOF2, and so on');

test('labels come back with their style, their doubles and what they point at, and share a font with a text', async () => {
  const font = new VectorFont({ family: 'serif', files: [file], weight: 700, lang: 'ja', lineSpacing: 2 });
  const [labels, town] = [new Labels({ font, color: 'red', size: 9 }), new Node('town')];
  const options = { text: 'مرحبا', position: [6_371_000.001, 2, 3], priority: 4, normal: [0, 1, 0], maxWidth: 50 };
  labels.add(options).userData.town = town;
  labels.add({ text: 'b', visible: false, size: 20 });
  labels.attachChild(town).attachChild(new BitmapText({ text: 'Δμ', font }));

  const { loaded, warnings } = await roundTrip(labels);
  expect(warnings).toEqual([]);
  expect(loaded.children.map(({ name }) => name)).toEqual(['label sheet', 'town', 'text']);
  expect(loaded.all).toMatchObject([
    { ...options, size: 9, color: [1, 0, 0, 1], maxDistance: Infinity },
    { text: 'b', visible: false, size: 20 },
  ]);
  expect(loaded.all[0].userData.town).toBe(loaded.children[1]);
  expect(loaded.add({}).size).toBe(9);
  expect(loaded.font.options).toEqual(font.options);
  expect(loaded.children[2].font).toBe(loaded.font);
});

test('a text in another script is saved without its glyphs, and gets them again', async () => {
  const text = new BitmapText('Привет');
  await text.whenReady();
  const { loaded, warnings } = await roundTrip(text);
  await loaded.whenReady();
  expect([warnings, loaded.lineWidth, loaded.triangleCount]).toEqual([[], text.lineWidth, 12]);
});
