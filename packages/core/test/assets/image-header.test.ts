import { expect, test } from 'vitest';
import { exifRanges, readOrientation } from '../../src/assets/image-exif.js';
import { readImageHeader } from '../../src/assets/image-header.js';
import { AssetManager, MemoryLocator } from '../../src/assets/index.js';

// The first bytes of 5×3 images. ImageMagick wrote those in base64.
const HEADERS = Object.entries({
  'lossy WebP': Buffer.from('UklGRjwAAABXRUJQVlA4IDAAAADQAQCdASoFAAMA', 'base64'),
  'lossless WebP': Buffer.from('UklGRhwAAABXRUJQVlA4TA8AAAAvBIAAAA==', 'base64'),
  'extended WebP': Buffer.from('UklGRmAAAABXRUJQVlA4WAoAAAAQAAAABAAAAgAA', 'base64'),
  'OS/2 BMP': Buffer.from('Qk0sAAAAAAAAACAAAAAMAAAABQADAA==', 'base64'),
  'top-down BMP': Buffer.from('424d0000000000000000000000002800000005000000fdffffff', 'hex'),
  PNG: Buffer.from('89504e470d0a1a0a0000000d494844520000000500000003', 'hex'),
  'progressive JPEG after a table and padding': Buffer.from('ffd8ffc40004ffc0ffffc200110800030005', 'hex'),
});

test.each(HEADERS)('%s gives its size, and fails by name when cut', (_, bytes) => {
  expect(readImageHeader(bytes)).toMatchObject({ width: 5, height: 3 });
  for (let length = 0; length < bytes.length; length++) {
    expect(() => readImageHeader(bytes.subarray(0, length))).toThrow(/ends inside its header|This is not a PNG/);
  }
});

test('Exif is found up to the first scan of a JPEG, and not in a BMP', () => {
  const segments = 'ffe00004ffe1' + 'ffe10004abcd' + 'ff' + 'ffe10002' + 'ffda0002' + 'ffe10002';
  expect(exifRanges(Buffer.from(`ffd8${segments}`, 'hex'))).toEqual([
    [8, 14],
    [15, 19],
  ]);
  expect(exifRanges(Buffer.from(`424d${segments}`, 'hex'))).toEqual([]);
});

test('an orientation is read in either byte order, after other entries and segments, and damage leaves it upright', () => {
  const xmp = 'ffe1000668747470';
  const little = '49492a0008000000' + '0200' + '0f0102000100000000000000' + '120103000100000007000000';
  const big = '4d4d002a00000008' + '0002' + '010f00020000000100000000' + '011200030000000100070000';
  const jpeg = (tiff) => Buffer.from(`ffd8${xmp}ffe1002a457869660000${tiff}`, 'hex');
  expect([little, big].map((tiff) => readOrientation(jpeg(tiff)))).toEqual([7, 7]);
  const damaged = [big.replace('0007', '0009'), big.replace('00000008', 'fffffff0'), big.replace('0002', '0001')];
  for (let length = 0; length < big.length; length += 2) damaged.push(big.slice(0, length));
  for (const tiff of damaged) expect(readOrientation(jpeg(tiff)), tiff).toBeUndefined();
});

test('a size past the limit is refused before decoding', async () => {
  const huge = Buffer.from('89504e470d0a1a0a0000000d494844527fffffff00000003', 'hex');
  const assets = new AssetManager().registerLocator(new MemoryLocator({ 'a.PNG': huge }));
  await expect(assets.loadTexture('a.PNG')).rejects.toThrow('a.PNG: The image is 2147483647×3');
});
