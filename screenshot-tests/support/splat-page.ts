import { ply } from '../../packages/loaders/test/scans/fixtures.js';
import type { UserProject } from './user-project.js';

/** What each page's title becomes, and what Node prints: the middle pixel, and whether a worker sent the order. */
export const SORTED = '0,0,255,255 true';

/** Blue splats, and red ones behind them that would cover them in the order of the file. */
function splatFile(): string {
  const splat = (z: number, red: number) => [0, 0, z, red, -9, -red, 9, -1, -1, -1, 1, 0, 0, 0];
  const rows = [-1, 1].flatMap((z) => Array(5).fill(splat(z, 1.78 * z)));
  return ply('ascii', {
    vertex: ['float x y z f_dc_0 f_dc_1 f_dc_2 opacity scale_0 scale_1 scale_2 rot_0 rot_1 rot_2 rot_3', rows],
  });
}

const REPORT = `
  engine.renderFrame(0);
  const { data, width, height } = await engine.readPixels();
  const report = data.subarray(4 * ((height >> 1) * width + (width >> 1))).subarray(0, 4) + ' ' + globalThis.sorted;`;
const DRAW = `engine.rootNode.attachChild(await engine.assets.loadModel('splats.ply')); await engine.ready(); ${REPORT}`;
const WATCH = `globalThis.Worker = class extends Worker {
  constructor(...given) {
    super(...given);
    this.addEventListener('message', ({ data }) => (globalThis.sorted ||= data instanceof Uint32Array));
  }
};`;

/** Adds `splats.node.js`, `splats.html`, which it builds to `dist-splats`, and `splat-viewer.html`, which needs no build. */
export async function addSplatPages(project: UserProject): Promise<void> {
  for (const folder of ['', 'public/']) project.write(`${folder}splats.ply`, splatFile());
  project.write(
    'splats.node.js',
    `import { createEngine } from '@engine/node';
    process.on('worker', (worker) => worker.on('message', (data) => (globalThis.sorted ||= data instanceof Uint32Array)));
    const engine = await createEngine({ width: 64, height: 64 });
    ${DRAW} console.log(report); engine.dispose();`,
  );
  project.write(
    'splats.js',
    `import { Engine } from '@engine/core';
    import { registerLoaders } from '@engine/loaders';
    import { webgl2 } from '@engine/webgl2';
    ${WATCH}
    const engine = await Engine.create({ canvas: document.querySelector('canvas'), drivers: [webgl2()] });
    registerLoaders(engine.assets);
    ${DRAW} document.title = report;`,
  );
  project.write('splats.html', '<!doctype html><canvas></canvas><script type="module" src="/splats.js"></script>');
  project.write(
    'splat-viewer.html',
    `<!doctype html><engine-viewer src="splats.ply" camera-orbit="0deg 90deg 9m" style="width: 200px"></engine-viewer>
    <script>${WATCH}
      document.querySelector('engine-viewer').addEventListener('load', async ({ target: { engine } }) => {
        ${REPORT} document.title = report;
      });
    </script>
    <script type="module" src="node_modules/@engine/viewer/dist/standalone/engine-viewer.js"></script>`,
  );
  const build = { outDir: 'dist-splats', rolldownOptions: { input: 'splats.html' } };
  project.write('splats.config.js', `export default ${JSON.stringify({ build })};`);
  await project.run('npx', 'vite', 'build', '--config', 'splats.config.js');
}
