import { type Engine, Node } from '@engine/core';
import { BillboardControl, BitmapText, GuiAnchor, Picture } from '@engine/toolkit';
import type { Example } from '../example.js';
import { paint } from './shared/paint.js';
import { addStillLife } from './shared/still-life.js';

export default {
  title: 'Text, pictures and billboards',
  description: 'The built-in font needs no set-up and is sharp at any size. The labels turn to face the camera.',
  size: [480, 360],
  async setup(engine: Engine): Promise<void> {
    const scene = await addStillLife(engine);
    engine.camera.lookAt([0, -0.3, 0]);
    for (const name of ['box', 'ball', 'ring', 'cone']) {
      const [x, y, z] = (scene.getChild(name) ?? scene).worldBound.center;
      const label = new BitmapText({ text: name, size: 0.45, alignment: 'Center', verticalAlignment: 'Bottom' });
      scene.attachChild(label.move(x, 2 * y + 0.3, z).addControl(new BillboardControl()));
    }

    const text = 'Text wraps at the edge of its box, with kerning (AVATAR), colour and accents: déjà vu, Straße, Łódź.';
    const story = new BitmapText({ text, box: { width: 240, height: 80 }, verticalAlignment: 'Center', size: 14 });
    story.setColor(text.indexOf('colour'), text.indexOf(' and'), [1, 0.6, 0.05]);
    const sunset = paint(32, (u, v) => (Math.hypot(u - 0.5, v - 0.4) < 0.25 ? [1, 0.85, 0.3] : [1 - 0.6 * v, 0.3, v]));
    const panel = new Node('panel')
      .attachChild(new Picture({ width: 330, height: 80, color: [0, 0, 0, 0.85] }))
      .attachChild(new Picture({ texture: sunset.setWrap('EdgeClamp'), width: 64 }).move(8, 8, 1))
      .attachChild(story.move(82, 80, 1));
    engine.guiNode.attachChild(new GuiAnchor(engine, 0, 0).attachChild(panel.move(10, 10, 0)));
  },
} satisfies Example;
