import { Node, PointLight } from '@engine/core';
import { GraphBuilder, stockNodes } from '@engine/core/nodes';
import { BitmapText } from '@engine/toolkit';
import { race } from '../race.js';

const EDITS: Record<string, (count: number) => void> = {
  'Children, removed from the first'(count) {
    const parent = new Node();
    for (let i = 0; i < count; i++) parent.attachChild(new Node());
    for (const child of [...parent.children]) child.removeFromParent();
  },
  'A chain, built from the top'(count) {
    for (let i = 0, end = new Node(); i < count; i++) end = end.attachChild(new Node()).children[0] as Node;
  },
  'Lights and controls, added and removed'(count) {
    const node = new Node();
    for (let i = 0; i < count; i++) node.addLight(new PointLight()).addControl({});
    for (const light of node.localLights) node.removeLight(light);
    for (const control of node.controls) node.removeControl(control);
  },
  'Shader nodes'(count) {
    const graph = new GraphBuilder({ name: 'Long' });
    for (let i = 0; i < count; i++) graph.add(stockNodes.Noise);
  },
  'Words, each in its colour'(count) {
    const text = new BitmapText({ text: 'lorem '.repeat(count), box: { width: 400 } });
    for (let i = 0; i < count; i++) text.setColor(6 * i, 6 * i + 5, [i % 2, 1, 0]);
  },
};

for (const [title, edit] of Object.entries(EDITS)) {
  await race(title, { '2,000': () => edit(2000), '20,000': () => edit(20_000) }, 5);
}
