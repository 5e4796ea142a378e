import { CollisionResults, Ray, Texture2D } from '@engine/core';
import { expect, test } from 'vitest';
import { SkyFactory } from '../src/index.js';
import { createEngine } from './support/headless-engine.js';

const picture = () => new Texture2D({ width: 2, height: 2, data: new Uint8Array(16) });

test('a sky is drawn from anywhere, and rays miss it', async () => {
  const { engine, draw } = await createEngine();
  engine.rootNode.attachChild(await SkyFactory.createSky(engine.assets, picture()));
  engine.camera.setLocation(1e6, 0, 0);
  expect((await draw()).draws).toHaveLength(1);
  expect(engine.rootNode.collideWith(new Ray([0, 0, 5], [0, 0, -1]), new CollisionResults())).toBe(0);
});

test('what cannot be a sky is a named error', async () => {
  const { engine } = await createEngine();
  const { assets } = engine;
  await expect(SkyFactory.createSky(engine, picture())).rejects.toThrow(/engine.assets/);
  await expect(SkyFactory.createSky(assets, [picture()])).rejects.toThrow(/six faces/);
  await expect(SkyFactory.createSky(assets, picture(), { envMapType: 'CubeMap' })).rejects.toThrow(/2d texture cannot/);
  await expect(SkyFactory.createSky(assets, picture(), { envMapType: 'Dome' })).rejects.toThrow(/Use one of/);
  const five = { west: 'w.png', east: 'e.png', north: 'n.png', south: 's.png', down: 'd.png' };
  await expect(SkyFactory.createSkyFromFaces(assets, five)).rejects.toThrow(/"up" is neither/);
  await expect(SkyFactory.createSkyFromFaces(assets, Array(6).fill('a.png'))).rejects.toThrow(/takes { west, east/);
});
