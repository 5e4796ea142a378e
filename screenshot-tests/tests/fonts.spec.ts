import type * as Fonts from '../pages/fonts.js';
import { corpusUrl, expect, test } from '../support/test.js';

test('fonts that real tools made show as glyphs', async ({ open, screenshots }) => {
  const folder = corpusUrl('');
  const fonts = await open<typeof Fonts>('fonts');
  const texts: [string, string][] = [
    ['lemur/src/main/java/com/simsilica/lemur/style/base/fonts/nixie-one24.fnt', 'AVATAR: To wrap these words, and 漢'],
    [
      'raylib/examples/text/resources/dejavu.fnt',
      'Falsches Üben quält größere Zwerge. Съешь ещё этих булок. Ξεσκεπάζω',
    ],
    ['raylib/examples/text/resources/noto_cjk.fnt', 'いろはにほへと ちりぬるを わかよたれそ つねならむ うゐのおくやま'],
  ];
  const [{ data }] = Object.values(
    await screenshots.agree('real-fonts', (backend) => fonts.write(folder, texts, backend)),
  );
  for (const [i, [font]] of texts.entries()) {
    const band = data.subarray(4 * 320 * 80 * i, 4 * 320 * 80 * (i + 1));
    const inked = band.filter((value, at) => at % 4 === 0 && value > 128).length / (320 * 80);
    // Solid boxes would cover a quarter.
    expect(inked, font).toBeGreaterThan(0.02);
    expect(inked, font).toBeLessThan(0.15);
  }
});
