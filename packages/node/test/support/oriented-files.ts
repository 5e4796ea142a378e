import sharp from 'sharp';

/** JPEG keeps flat squares of this size well. */
const SIDE = 16;
const STORED = ['abc', 'def'];
const LETTERS = STORED.join('');
const greyOf = (letter) => 20 + 40 * LETTERS.indexOf(letter);

/** The rows that a viewer shows. The Exif standard gives, for each orientation, the sides of the first row and column. */
export const SHOWN = {
  '1.jpg': STORED, // top, left
  '2.jpg': ['cba', 'fed'], // top, right
  '3.jpg': ['fed', 'cba'], // bottom, right
  '4.jpg': ['def', 'abc'], // bottom, left
  '5.jpg': ['ad', 'be', 'cf'], // left, top
  '6.jpg': ['da', 'eb', 'fc'], // right, top
  '7.jpg': ['fc', 'eb', 'da'], // right, bottom
  '8.jpg': ['cf', 'be', 'ad'], // left, bottom
  '6.png': STORED,
  '6.webp': STORED,
};

/** The files of `SHOWN`: the same six grey squares, with the orientation that the name gives. */
export async function orientedFiles(): Promise<Record<string, Uint8Array>> {
  const files = {};
  for (const name of Object.keys(SHOWN)) {
    const [orientation, format] = name.split('.');
    const squares = sharp(Uint8Array.from(LETTERS, greyOf), { raw: { width: 3, height: 2, channels: 1 } });
    const large = squares.resize(3 * SIDE, 2 * SIDE, { kernel: 'nearest' });
    files[name] = new Uint8Array(await large.withMetadata({ orientation: +orientation }).toFormat(format).toBuffer());
  }
  return files;
}

/** Names the squares in RGBA texels, row by row. */
export function lettersOf(texels: ArrayLike<number>, columns: number): string[] {
  const letterAt = (x, y) => LETTERS[Math.round((texels[4 * SIDE * ((y + 0.5) * SIDE * columns + x + 0.5)] - 20) / 40)];
  return Array.from({ length: 6 / columns }, (_, y) =>
    Array.from({ length: columns }, (_, x) => letterAt(x, y)).join(''),
  );
}
