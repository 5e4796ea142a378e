import { crc32, deflateSync } from 'node:zlib';
import { AssetManager, MemoryLocator, stackImages, TextureArray } from '@engine/core';
import { BinaryExporter, BinaryImporter, registerLoaders } from '@engine/loaders';
import { expect, test } from 'vitest';
import { AVIF, TURNED_AVIF } from '../../core/test/support/avif-files.js';
import { registerImageDecoder } from '../src/index.js';
import { lettersOf, orientedFiles, SHOWN } from './support/oriented-files.js';

const assetsWith = (files) =>
  registerImageDecoder(registerLoaders(new AssetManager())).registerLocator(new MemoryLocator(files));
const rowsOf = ({ image }) => lettersOf(image.getData(), image.width > image.height ? 3 : 2);

// Red and green over blue and white, written by ImageMagick.
const SQUARES = {
  '24-bit.bmp': 'Qk1GAAAAAAAAADYAAAAoAAAAAgAAAAIAAAABABgAAAAAABAAAAAAAAAAAAAAAAAAAAAAAAAA/wAA////AAAAAP8A/wAAAA==',
  '16-bit.bmp':
    'Qk2SAAAAAAAAAIoAAAB8AAAAAgAAAAIAAAABABAAAwAAAAgAAAAAAAAAAAAAAAAAAAAAAAAAAPgAAOAHAAAfAAAAAAAAAEJHUnMAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAEAAAAAAAAAAAAAAAAAAAAHwD//wD44Ac=',
  'palette.bmp':
    'Qk1+AAAAAAAAAHYAAAAoAAAAAgAAAAIAAAABAAQAAAAAAAgAAAAAAAAAAAAAABAAAAAQAAAAAAD/AAD/AAD/AAAA////AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAACMAAAABAAAA',
  'glassy.bmp':
    'Qk2aAAAAAAAAAIoAAAB8AAAAAgAAAAIAAAABACAAAwAAABAAAAAAAAAAAAAAAAAAAAAAAAAAAAD/AAD/AAD/AAAAAAAA/0JHUnMAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAEAAAAAAAAAAAAAAAAAAAA/wAAZv///2YAAP9mAP8AZg==',
  'a.gif': 'R0lGODlhAgACAPEDAP8AAAD/AAAA/////yH5BAAAAAAALAAAAAACAAIAAAIDRDQFADs=',
  '16-bit.png':
    'iVBORw0KGgoAAAANSUhEUgAAAAIAAAACEAIAAACtREYwAAAAGklEQVQI1yXGsQEAAAjDIPz/6HSQCQUU96licrQJ+NX4JKQAAAAASUVORK5CYII=',
  'lossless.webp': 'UklGRiwAAABXRUJQVlA4TB8AAAAvAUAAAB8gEEjeHzqN+RcQFPwf3fxHZA/gBgwR/Q8BAA==',
};

/** One row of 8-bit samples, with a gamma of 1, which a colour conversion would follow. */
function png(width, colorType, samples) {
  const word = (value) => Buffer.from(Uint32Array.of(value).buffer).reverse();
  const chunk = (type, ...parts) => {
    const body = Buffer.concat([Buffer.from(type), ...parts]);
    return Buffer.concat([word(body.length - 4), body, word(crc32(body))]);
  };
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', word(width), word(1), Uint8Array.of(8, colorType, 0, 0, 0)),
    chunk('gAMA', word(100_000)),
    chunk('IDAT', deflateSync(Uint8Array.of(0, ...samples))),
    chunk('IEND'),
  ]);
}

test.each(Object.entries(SQUARES))('%s is decoded, with its bottom row first', async (name, base64) => {
  const { image, minFilter } = await assetsWith({ [name]: Buffer.from(base64, 'base64') }).loadTexture(name);
  const a = name === 'glassy.bmp' ? 102 : 255;
  expect([...image.getData()]).toEqual([0, 0, 255, a, 255, 255, 255, a, 255, 0, 0, a, 0, 255, 0, a]);
  expect(minFilter).toBe('Trilinear');
});

test('AVIF is decoded, by its name or its content, and turned as it asks', async () => {
  const [plain, turned] = [AVIF, TURNED_AVIF].map((text) => Buffer.from(text, 'base64'));
  const assets = assetsWith({ 'a.avif': plain, turned, 'cut.avif': plain.subarray(0, -9) });
  const redsOf = async (path) => {
    const { image } = await assets.loadTexture(path, { flipY: false });
    return [image.width, [...image.getData()].filter((_, i) => i % 4 === 0)];
  };
  expect(await redsOf('a.avif')).toEqual([3, [255, 0, 0, 0, 255, 255]]);
  expect(await redsOf('turned')).toEqual([2, [0, 255, 255, 0, 255, 0]]);
  await expect(assets.loadTexture('cut.avif')).rejects.toThrow('cut.avif: The image is truncated');
});

test('alpha is straight, colours are not converted, and grey fills three channels', async () => {
  const faint = [200, 100, 50, 0, 10, 128, 250, 3];
  const assets = assetsWith({ 'a.png': png(2, 6, faint), 'grey.png': png(1, 0, [77]), 'ga.png': png(1, 4, [77, 9]) });
  const texels = async (path) => [...(await assets.loadTexture(path)).image.getData()];
  expect(await texels('a.png')).toEqual(faint);
  expect(await texels('grey.png')).toEqual([77, 77, 77, 255]);
  expect(await texels('ga.png')).toEqual([77, 77, 77, 9]);
});

test('a damaged image is refused by name', async () => {
  const assets = assetsWith({ 'cut.png': png(1, 0, [7]).subarray(0, 50), 'bad.png': png(1, 0, [7]).fill(9, 57, 63) });
  await expect(assets.loadTexture('cut.png')).rejects.toThrow('cut.png: The image is truncated');
  await expect(assets.loadTexture('bad.png')).rejects.toThrow('bad.png: The image cannot be decoded');
});

test("an application's own loader stays", () => {
  const own = { extensions: ['png'], load: () => 0 };
  expect(registerImageDecoder(new AssetManager().registerLoader(own)).getLoader('a.png')).toBe(own);
});

test('a JPEG is turned as its Exif data asks, unless told not to', async () => {
  const assets = assetsWith(await orientedFiles());
  for (const [name, shown] of Object.entries(SHOWN)) {
    expect(rowsOf(await assets.loadTexture(name, { flipY: false })), name).toEqual(shown);
    expect(rowsOf(await assets.loadTexture(name)), name).toEqual(shown.toReversed());
    expect(rowsOf(await assets.loadTexture(name, { flipY: false, exifOrientation: false }))).toEqual(SHOWN['1.jpg']);
  }
});

test('glTF takes a JPEG as it is stored, linked or embedded, and OBJ turns it', async () => {
  const files = await orientedFiles();
  const gltf = (uri) =>
    JSON.stringify({
      asset: { version: '2.0' },
      nodes: [{ mesh: 0 }],
      meshes: [{ primitives: [{ attributes: { POSITION: 0, TEXCOORD_0: 1 }, material: 0 }] }],
      accessors: ['VEC3', 'VEC2'].map((type) => ({ type, componentType: 5126, count: 3 })),
      materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }],
      textures: [{ source: 0 }],
      images: [{ uri }],
    });
  const assets = assetsWith({
    ...files,
    'linked.gltf': gltf('6.jpg'),
    'embedded.gltf': gltf(`data:image/jpeg;base64,${Buffer.from(files['6.jpg']).toString('base64')}`),
    'a.obj': 'mtllib a.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1',
    'a.mtl': 'newmtl a\nmap_Kd 6.jpg',
  });
  const mapOf = async (path, name) => [...(await assets.loadModel(path))].at(-1).material.get(name);
  for (const path of ['linked.gltf', 'embedded.gltf']) {
    expect(rowsOf(await mapOf(path, 'BaseColorMap')), path).toEqual(SHOWN['1.jpg']);
  }
  expect(rowsOf(await mapOf('a.obj', 'DiffuseMap'))).toEqual(SHOWN['6.jpg'].toReversed());
});

test.each(['embedded', 'linked'])('a saved JPEG comes back the way round that it was, %s', async (how) => {
  const files = await orientedFiles();
  const assets = assetsWith(files);
  const options = { linkTextures: how === 'linked' ? assets : undefined };
  for (const exifOrientation of [true, false]) {
    const texture = await assets.loadTexture('6.jpg', { flipY: false, exifOrientation });
    const loaded = await new BinaryImporter(assetsWith(files)).load(await new BinaryExporter(options).save(texture));
    expect(rowsOf(loaded)).toEqual(SHOWN[exifOrientation ? '6.jpg' : '1.jpg']);
  }
});

test('a link in format 1 keeps the stored rows, and shares an image that needs no turning', async () => {
  // A texture linked to 6.jpg with flipY off, as release 0.1.0 saved it.
  const saved = Buffer.from(
    'Sk1FMwAAAAMAAAADAQEAAAABAAAAC2VuZ2luZS5GaWxlAAAAAQBaAAAABHJvb3QCAQAAAAEAAAAQZW5naW5lLlRleHR1cmUyRAAAAAgAWgAAAAVpbWFnZQEKAAAAEWFuaXNvdHJvcGljRmlsdGVyAkYAAAAFd3JhcFMDRgAAAAV3cmFwVARGAAAABXdyYXBSBUYAAAAJbWluRmlsdGVyBkYAAAAJbWFnRmlsdGVyB0YAAAARc2hhZG93Q29tcGFyZU1vZGUDAQAAAAEAAAATZW5naW5lLlRleHR1cmVJbWFnZQAAAAkARgAAAARuYW1lAUYAAAAJZGltZW5zaW9uAkYAAAAGZm9ybWF0AwoAAAAFd2lkdGgECgAAAAZoZWlnaHQFCgAAAAZsYXllcnMGRgAAAApjb2xvclNwYWNlB0YAAAAEcGF0aAg8AAAABWZsaXBZAAAAAwAAAAEAAAAAAAAAAgAAAAgAAAADAAAAXAAAAAEAAAABAQAAAAMAAQICAAAATwABAwEBAQIBCUVkZ2VDbGFtcAMBCUVkZ2VDbGFtcAQBCUVkZ2VDbGFtcAUBCVRyaWxpbmVhcgYBCEJpbGluZWFyBwELTGVzc09yRXF1YWwDAAAANAABBTYuanBnAQECMmQCAQpyZ2JhOHVub3JtAwEwBAEgBQEBBgEEc1JHQgcBBTYuanBnCAA=',
    'base64',
  );
  const files = await orientedFiles();
  expect(rowsOf(await new BinaryImporter(assetsWith(files)).load(saved))).toEqual(SHOWN['1.jpg']);
  const upright = assetsWith({ '6.jpg': files['1.jpg'] });
  const { image } = await upright.loadTexture('6.jpg', { flipY: false, colorSpace: 'sRGB' });
  expect((await new BinaryImporter(upright).load(saved)).image).toBe(image);
});

test('the layers of a saved array are decoded again', async () => {
  const assets = assetsWith({ 'a.png': png(1, 0, [1]), 'b.png': png(1, 0, [2]) });
  const layers = await Promise.all(['a.png', 'b.png'].map(async (path) => (await assets.loadTexture(path)).image));
  const bytes = await new BinaryExporter().save(new TextureArray({ image: stackImages('2d-array', layers) }));
  expect([...(await new BinaryImporter(assets).load(bytes)).image.getData()]).toEqual([1, 1, 1, 255, 2, 2, 2, 255]);
});
