import { readFileSync } from 'node:fs';
import {
  Box,
  CollisionResults,
  createCapMaterial,
  Geometry,
  MemoryLocator,
  Node,
  Ray,
  SectionBox,
  SectionControl,
  SectionPlane,
} from '@engine/core';
import { expect, test } from 'vitest';
import { BinaryImporter, exportGltf } from '../../src/index.js';
import { createAssets } from '../support/loading.js';
import { roundTrip } from './support.js';

function build() {
  const paint = createCapMaterial({ color: 'white' });
  const [block, shell, pin] = ['block', 'shell', 'pin'].map((name, i) =>
    new Geometry(name, new Box(1, 1, 1), paint).move(3 * i, 0, 0),
  );
  const [plane, corner] = [
    new SectionPlane('plane').move(0, 0, 0.5),
    new SectionBox('corner', 'Outside').move(1, 1, 1),
  ];
  const control = new SectionControl({ cutters: [plane, corner], cap: createCapMaterial({ hatchSpacing: 0.25 }) });
  const root = new Node('root').addControl(control.setCap(shell, 'None'));
  for (const child of [block, shell, pin.addControl(new SectionControl({ inherit: false })), plane])
    root.attachChild(child);
  control.afterUpdate();
  return root;
}

function expectWhole(root) {
  expect(root.children.map(({ name }) => name)).toEqual(['block', 'shell', 'pin', 'plane']);
  const depths = [-0.5, 0.5, 3.1, 6.1].map((x) => {
    const results = new CollisionResults();
    root.collideWith(new Ray([x, 0.3, 5], [0, 0, -1]), results);
    return results.closestCollision.contactPoint[2];
  });
  expect(depths).toEqual([0.5, 0, -1, 1].map((z) => expect.closeTo(z, 5)));
  const { cutters, cap } = root.getControl(SectionControl);
  expect([cutters[0] === root.getChild('plane'), cap.get('HatchSpacing')]).toEqual([true, 0.25]);
}

test('a section is saved with its cutters and its choices of cap, but not with the caps', async () => {
  const { loaded, warnings } = await roundTrip(build());
  expect(warnings).toEqual([]);
  expectWhole(loaded);
});

test('a section that version 4 saved opens whole', async () => {
  const { assets, warnings } = createAssets(new MemoryLocator({}));
  const bytes = new Uint8Array(readFileSync(new URL('fixtures/section-4.j3o', import.meta.url)));
  expectWhole(await new BinaryImporter(assets).load(bytes));
  expect(warnings).toEqual([]);
});

test('a glTF file gets the uncut model, and a warning', async () => {
  const warnings = [];
  const bytes = await exportGltf(build(), { onWarning: (text) => warnings.push(text) });
  expect(new TextDecoder().decode(bytes)).not.toMatch(/section caps|-cap/);
  expect(warnings.join()).toContain('a SectionControl, is left out');
});
