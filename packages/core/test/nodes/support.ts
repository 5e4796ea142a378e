import { AssetManager, MemoryLocator } from '../../src/index.js';
import { exportShaders } from '../../src/nodes/index.js';
import { material } from './texts.js';

export * from './texts.js';

export function assetsWith(files = {}) {
  return new AssetManager().registerLocator(new MemoryLocator(files));
}

export async function compile(parts, files = {}, set = {}) {
  const def = await assetsWith({ ...files, 'Test.j3md': material(parts) }).loadMaterialDef('Test.j3md');
  return { def, ...(await exportShaders(def, { set })) };
}
