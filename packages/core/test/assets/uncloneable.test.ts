import { expect, test } from 'vitest';
import { AssetManager, MemoryLocator, ModelKey, Node, stackImages } from '../../src/index.js';

test('each request for an asset that cannot be cloned gets a load of its own', async () => {
  const made = [];
  const load = (file) => {
    file.cloneable = false;
    made.push(new Node());
    return made.at(-1);
  };
  const assets = new AssetManager().registerLocator(new MemoryLocator({ 'a.own': '' }));
  assets.registerLoader({ extensions: ['own'], load });
  const models = await Promise.all([1, 2, 3].map(() => assets.loadModel('a.own')));
  models.push(
    await assets.loadModel('a.own'),
    await assets.loadAssetFromBytes(new ModelKey('a.own'), new Uint8Array()),
  );
  expect(models.map((model) => made.indexOf(model)).sort()).toEqual([0, 1, 2, 3, 4]);
  expect(assets.getFromCache(new ModelKey('a.own'))).toBeUndefined();
});

test('an image keeps the file that it came from, until it is changed', async () => {
  const gif = Uint8Array.of(...Buffer.from('GIF89a'), 1, 0, 1, 0);
  const assets = new AssetManager().registerLocator(new MemoryLocator({ 'a.gif': gif }));
  const { image } = await assets.loadTexture('a.gif', { flipY: false });
  expect(new Uint8Array(await image.files[0].blob.arrayBuffer())).toEqual(gif);
  expect(stackImages('2d-array', [image, image]).files.map(({ flipY }) => flipY)).toEqual([false, false]);
  image.write(new Uint8Array(4));
  expect(image.files).toEqual([]);
});
