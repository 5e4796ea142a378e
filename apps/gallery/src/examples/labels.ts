import { type Engine, Geometry, Node, Quad } from '@engine/core';
import { BitmapText, GuiAnchor, Labels, Picture, setFallbackFont, VectorFont } from '@engine/toolkit';
import type { Example } from '../example.js';
import { notoFiles } from '../noto-fonts.js';
import { fractal, noise } from './shared/landscape.js';
import { paint } from './shared/paint.js';

const SIDE = 40;
const SYLLABLES = 'al bo ca dun el fa gor ha is ke lo mar na or pe ri sa tor ul ve'.split(' ');
const CAPITALS = [
  ['Αθήνα', -4.5, 2],
  ['Київ', -1, -2.5],
  ['北京', 5, -3],
  ['القاهرة', 0, 1.5],
  ['दिल्ली', 4, 1],
  ['กรุงเทพฯ', 2, 4],
] as const;

const heightAt = (u: number, v: number): number => fractal(6 * u + 3, 6 * v) + 0.3 - Math.hypot(u - 0.5, v - 0.5);

function addTowns(labels: Labels): void {
  for (let i = 0, count = 0; count < 10_000; i++) {
    const [u, v, first, second, third, rank] = [0, 1, 2, 3, 4, 5].map((row) => noise(i, row, 1 << 20));
    if (heightAt(u, v) < 0.45) continue;
    const name = [first, second, third].map((pick) => SYLLABLES[Math.floor(pick * SYLLABLES.length)]).join('');
    const position = [SIDE * (u - 0.5), 0, SIDE * (0.5 - v)] as const;
    labels.add({ text: name[0].toUpperCase() + name.slice(1), position, priority: rank, size: rank > 0.997 ? 15 : 11 });
    count++;
  }
}

export default {
  title: 'Labels, and text in any script',
  description: '10,000 towns are one draw, and the larger hide the smaller. Zoom in to see more of them.',
  size: [480, 360],
  needsBrowser: 'the font files that a bundler brings',
  inputs: [
    {
      label: 'Overlaps',
      options: ['Hidden', 'Shown'],
      apply({ rootNode }: Engine, option: string): void {
        (rootNode.getChild('towns') as Labels).hideOverlaps = option === 'Hidden';
      },
    },
  ],
  async setup(engine: Engine): Promise<void> {
    // Without this, the system's fonts would supply what the built-in one lacks.
    const noto = await VectorFont.load(engine.assets, notoFiles());
    setFallbackFont(noto);

    const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
    const land = paint(256, (u, v) => {
      const height = heightAt(u, v);
      const dry = Math.min(Math.max(60 * (height - 0.43), 0), 1);
      return [0.08 + dry * 0.35 * height, 0.18 + dry * (0.05 + 0.25 * height), 0.32 - 0.1 * dry];
    });
    const map = new Geometry('map', new Quad(SIDE, SIDE), material.set('ColorMap', land));
    engine.rootNode.attachChild(map.rotate(-Math.PI / 2, 0, 0).move(-SIDE / 2, 0, SIDE / 2));
    engine.viewPort.backgroundColor = 'rgb(20 46 82)';
    engine.camera.setLocation(0, 15, 13).lookAt([0, 0, 1]);

    const labels = new Labels({ name: 'towns', padding: 6, color: '#dde5d8', outlineColor: '#14261c' });
    for (const [text, x, z] of CAPITALS)
      labels.add({ text, position: [x, 0, z], priority: 2, size: 22, color: 'gold' });
    addTowns(labels);
    engine.rootNode.attachChild(labels);

    // Text that lies in the scene gets finer glyphs as the camera comes near.
    const sea = new BitmapText({ text: '海', size: 5, color: [1, 1, 1, 0.25], alignment: 'Center' });
    engine.rootNode.attachChild(sea.rotate(-Math.PI / 2, 0, 0).move(9.5, 0.05, -13.5));

    const text = 'Hello 👋 Δμ = 0.4, Привет, שלום (2) עולם, مرحبا بالعالم, नमस्ते. 没有空格的文字也会在合适的地方换行。';
    const box = { width: 440, height: 56 };
    const panel = new Node('panel')
      .attachChild(new Picture({ width: 460, height: 56, color: '#0c1420' }))
      .attachChild(new BitmapText({ text, font: noto, size: 17, box, verticalAlignment: 'Center' }).move(10, 56, 1));
    engine.guiNode.attachChild(new GuiAnchor(engine, 0, 0).attachChild(panel.move(10, 10, 0)));
  },
} satisfies Example;
