import { AssetManager } from '@engine/core';
import { exportGltf, registerLoaders } from '@engine/loaders';
import { DiskLocator } from '../files/disk-locator.js';
import { registerImageDecoder } from '../files/image-decoder.js';
import { writeWhole } from '../files/write-whole.js';
import type { Job } from './plan.js';
import type { JobListener } from './serve-jobs.js';

/** Writes a model of any format as a GLB. It needs no adapter. */
export async function convertModel({ root, path, output }: Job, { warn, onProgress }: JobListener): Promise<void> {
  const assets = registerImageDecoder(registerLoaders(new AssetManager())).registerLocator(new DiskLocator(root));
  assets.on('warning', warn);
  // An asset's path is read as a URL's is.
  const model = await assets.loadModel(path.replaceAll('%', '%25'));
  onProgress(0.5);
  await writeWhole(output, await exportGltf(model, { onWarning: warn }));
}
