import { AssetManager, Engine, Geometry, UrlLocator } from '@engine/core';
import { registerLoaders } from '@engine/loaders';
import type { Backend } from '@engine/testing/playwright';
import type { Capture } from '@engine/testing/screenshot';
import { present } from '../../apps/gallery/src/viewer/presentation.js';
import { driverFor } from '../support/drivers.js';

/** One engine for each backend serves every model, so that shaders are compiled once. */
const engines: Engine[] = [];
const errors = new Map<Engine, string[]>();

export async function start(backends: readonly Backend[], size: number): Promise<void> {
  for (const backend of backends) {
    const engine = await Engine.create({
      canvas: new OffscreenCanvas(size, size),
      drivers: [driverFor(backend)],
      samples: 1,
    });
    engine.on('error', (error) => errors.get(engine)?.push(String(error)));
    engines.push(engine);
    errors.set(engine, []);
  }
}

/** The model under plain lights, on each backend. Nothing if its extension has no loader. */
export async function draw(root: string, path: string): Promise<Capture[]> {
  const assets = registerLoaders(new AssetManager()).registerLocator(new UrlLocator(root));
  if (!assets.getLoader(path)) return [];
  assets.deviceFormats = engines[0].assets.deviceFormats;
  assets.on('warning', () => {});
  const models = await Promise.all(engines.map(() => assets.loadModel(path)));
  const captures: Capture[] = [];
  for (const [index, engine] of engines.entries()) {
    const { rootNode, backend } = engine;
    for (const light of [...rootNode.detachAllChildren().localLights]) rootNode.removeLight(light);
    present(engine, models[index], false);
    await engine.ready();
    engine.renderFrame(0);
    captures.push({ backend, picture: await engine.readPixels(), errors: errors.get(engine)?.splice(0) ?? [] });
  }
  for (const part of models[0]) if (part instanceof Geometry) part.mesh.dispose();
  return captures;
}
