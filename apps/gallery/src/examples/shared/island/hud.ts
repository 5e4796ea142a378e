import type { Engine } from '@engine/core';
import { BitmapText, GuiAnchor, Picture } from '@engine/toolkit';

const SHADE = [0.01, 0.02, 0.05, 0.85] as const;

/** The score in a corner and, at the end, a banner. */
export class Hud {
  readonly #score = new BitmapText({ name: 'score', size: 18 });
  readonly #result = new BitmapText({ name: 'result', size: 22, alignment: 'Center', verticalAlignment: 'Center' });
  readonly #banner: GuiAnchor;

  constructor(engine: Engine) {
    const corner = new GuiAnchor(engine, 0, 1)
      .attachChild(new Picture({ width: 176, height: 32, color: SHADE }).setPosition(10, -42))
      .attachChild(this.#score.move(20, -14, 1));
    this.#banner = new GuiAnchor(engine, 0.5, 0.25)
      .attachChild(new Picture({ width: 280, height: 76, color: SHADE }).setPosition(-140, -38))
      .attachChild(this.#result.move(0, 0, 1));
    engine.guiNode.attachChild(corner).attachChild(this.#banner);
  }

  show(found: number, total: number, seconds: number): void {
    const time = `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;
    this.#score.text = `Crystals ${found}/${total}   ${time}`;
    this.#result.text = `All found in ${time}\nPress R to play again`;
    this.#banner.cullHint = found === total ? 'Inherit' : 'Always';
  }
}
