import { AssetManager, MemoryLocator } from '../../src/index.js';

export const STAGES = 'VertexShader GLSL100 : a.vert; FragmentShader GLSL100 : a.frag';

/** An asset manager over these files, and the warnings that it gives. */
export function assetsOf(files) {
  const warnings: string[] = [];
  const assets = new AssetManager().registerLocator(new MemoryLocator(files));
  assets.on('warning', (message) => warnings.push(message));
  return { assets, warnings };
}

export async function loadDef(text) {
  const { assets, warnings } = assetsOf({ 'a.j3md': text });
  return { def: await assets.loadMaterialDef('a.j3md'), warnings };
}
