import { expect, test } from 'vitest';
import { exifRanges, readImageHeader } from '../../src/assets/image-header.js';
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

test('Exif is found up to the first scan of a JPEG, and in no other image', () => {
  const segments = 'ffe00004ffe1' + 'ffe10004abcd' + 'ff' + 'ffe10002' + 'ffda0002' + 'ffe10002';
  expect(exifRanges(Buffer.from(`ffd8${segments}`, 'hex'))).toEqual([
    [8, 14],
    [15, 19],
  ]);
  expect(exifRanges(Buffer.from(`424d${segments}`, 'hex'))).toEqual([]);
});

test('a size past the limit is refused before decoding', async () => {
  const huge = Buffer.from('89504e470d0a1a0a0000000d494844527fffffff00000003', 'hex');
  const assets = new AssetManager().registerLocator(new MemoryLocator({ 'a.PNG': huge }));
  await expect(assets.loadTexture('a.PNG')).rejects.toThrow('a.PNG: The image is 2147483647×3');
});
