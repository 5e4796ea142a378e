import { AssetManager } from '@engine/core';
import { exportGltf, registerLoaders } from '@engine/loaders';
import { DiskLocator } from '../files/disk-locator.js';
import { registerImageDecoder } from '../files/image-decoder.js';
import { writeWhole } from '../files/write-whole.js';
import { assetPathOf, type Job } from './plan.js';
import type { JobListener } from './serve-jobs.js';

/** Writes a model of any format as a GLB. It needs no adapter. */
export async function convertModel({ root, path, output }: Job, { warn, onProgress }: JobListener): Promise<void> {
  const assets = registerImageDecoder(registerLoaders(new AssetManager())).registerLocator(new DiskLocator(root));
  assets.on('warning', warn);
  const model = await assets.loadModel(assetPathOf(path));
  onProgress(0.5);
  await writeWhole(output, await exportGltf(model, { onWarning: warn }));
}
