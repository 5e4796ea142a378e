import { type BitmapCharacter, type BitmapFont, type Engine, Texture2D } from '@engine/core';
import type { ScreenshotScene } from '@engine/testing/screenshot';
import { BitmapText, defaultFont, Picture } from '@engine/toolkit';

/** Two pages of 8 by 8 texels. The first is in colour; the second packs a different shape in each channel. */
function blockFont(): BitmapFont {
  const page = (texel: (x: number, y: number) => number[]): Texture2D => {
    const data = Uint8Array.from(Array.from({ length: 64 }, (_, i) => texel(i % 8, i >> 3)).flat());
    return new Texture2D({ width: 8, height: 8, data, magFilter: 'Nearest' });
  };
  const glyph = (page: number, channel?: number): BitmapCharacter => {
    return { page, channel, x: 0, y: 0, width: 8, height: 8, xOffset: 0, yOffset: 0, xAdvance: 9, kerning: new Map() };
  };
  return {
    ...{ name: 'blocks', size: 8, lineHeight: 9, base: 8, pageWidth: 8, pageHeight: 8 },
    pages: [
      page((x, y) => [255, 32 * x, 0, x <= y ? 255 : 0]),
      page((x, y) => [y < 2, x < 2, y > 5, x > 5].map((inside) => (inside ? 255 : 0))),
    ],
    characters: new Map([glyph(0), glyph(1, 0), glyph(1, 1), glyph(1, 2), glyph(1, 3)].map((g, i) => [97 + i, g])),
  };
}

export default {
  size: [640, 480],
  setup({ guiNode, viewPort }: Engine): void {
    viewPort.backgroundColor = [0.02, 0.03, 0.06, 1];
    const all = String.fromCodePoint(...[...defaultFont().characters.keys()].sort((a, b) => a - b));
    guiNode.attachChild(
      new BitmapText({ text: all, size: 22, box: { width: 630 }, lineWrapMode: 'Character' }).move(5, 478, 0),
    );
    const pangram = 'The quick brown fox jumps over the lazy dog, 1,234.50 times. \ufffd';
    for (const [i, size] of [10, 13, 16].entries()) {
      guiNode.attachChild(new BitmapText({ text: pangram, size }).move(5, 260 - 16 * i, 0));
    }
    guiNode.attachChild(new BitmapText({ text: 'Rag&', size: 110, color: [1, 0.5, 0.1] }).move(5, 215, 0));
    // A triangle in colour, then bars at the top, left, bottom and right, then the block for a missing glyph.
    guiNode.attachChild(new BitmapText({ text: 'abcdez', font: blockFont(), size: 40 }).move(320, 170, 0));

    const ways = [
      ['Left', 'Top'],
      ['Center', 'Center'],
      ['Right', 'Bottom'],
    ] as const;
    for (const [i, [alignment, verticalAlignment]] of ways.entries()) {
      const box = { width: 200, height: 70 };
      const text = new BitmapText({ text: 'Dark words wrap in a well-lit box', box, alignment, verticalAlignment });
      text.setColor(5, 10, [0.7, 0, 0]).color = [0, 0, 0];
      guiNode.attachChild(new Picture({ ...box, color: [0.8, 0.8, 0.8] }).setPosition(10 + 210 * i, 5));
      guiNode.attachChild(text.clone().move(10 + 210 * i, 75, 1));
    }
  },
} satisfies ScreenshotScene;
