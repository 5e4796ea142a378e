import { gzipSync } from 'node:zlib';
import { block, item, writeBlend } from '../../packages/loaders/test/blend-fixture.js';
import { dracoFixture, meshoptFixture } from '../../packages/loaders/test/compressed-fixtures.js';
import type { UserProject } from './user-project.js';

/** What the page's title becomes, and what Node prints: triangles of each model, then the first texel of Basis. */
export const DECODED = '2 2 0 255,0,0,255';

const DECODE = `import { registerLoaders } from '@engine/loaders';
export async function decode(assets) {
  registerLoaders(assets);
  const models = await Promise.all(['draco.glb', 'meshopt.glb', 'packed.blend'].map((path) => assets.loadModel(path)));
  const texel = models[0].children[0].material.get('ColorMap').image.getData().subarray(0, 4);
  return [...models.map((model) => model.triangleCount), texel].join(' ');
}`;

/** Adds `decoders.html` and `decoders.node.js`, which need every decoder, and builds the page to `dist-decoders`. */
export async function addDecoderPage(project: UserProject): Promise<void> {
  // Large enough to be unpacked by a worker.
  const filler = block('int', ...Array.from({ length: 50_000 }, (_, i) => Math.imul(i * i, 0x9e3779b1)));
  project.write(
    'public/packed.blend',
    gzipSync(writeBlend(item('Scene', 'Empty', { base: { last: filler } }), { version: 279 })),
  );
  project.write('public/draco.glb', (await dracoFixture()).glb());
  project.write('public/meshopt.glb', (await meshoptFixture()).glb());
  project.write('decode.js', DECODE);
  const start = "import { AssetManager } from '@engine/core'; import { decode } from './decode.js';";
  project.write('decoders.js', `${start} document.title = await decode(new AssetManager()).catch(String);`);
  project.write(
    'decoders.node.js',
    `${start} import { FolderLocator } from '@engine/loaders';
    console.log(await decode(new AssetManager().registerLocator(new FolderLocator('public'))));`,
  );
  project.write('decoders.html', '<!doctype html><script type="module" src="/decoders.js"></script>');
  const build = { outDir: 'dist-decoders', rolldownOptions: { input: 'decoders.html' } };
  project.write('decoders.config.js', `export default ${JSON.stringify({ build })};`);
  await project.run('npx', 'vite', 'build', '--config', 'decoders.config.js');
}
