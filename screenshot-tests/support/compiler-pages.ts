import { pyramidGlb } from './pyramid-model.js';
import type { UserProject } from './user-project.js';

/** Notes whether a worker has sent a program. */
const WATCH = `globalThis.where = 'elsewhere';
globalThis.Worker = class extends Worker {
  constructor(...given) {
    super(...given);
    this.addEventListener('message', ({ data }) => data?.program && (globalThis.where = 'in a worker'));
  }
};`;

/** A PBR box that glows blue, with a filter whose code is in a file and keeps the picture. Each page's title is its report. */
const SCENE = `import { Box, Engine, Geometry } from '@engine/core';
import { FilterPostProcessor, ShaderFilter } from '@engine/effects';
import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';
${WATCH}
export async function draw(canvas, query) {
  const engine = await Engine.create({ canvas, drivers: [query.includes('webgl2') ? webgl2() : webgpu()] });
  const material = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
  material.set('Emissive', [0, 0, 1, 1]);
  if (query.includes('unforeseen')) material.set('AlphaDiscardThreshold', 0.5);
  engine.rootNode.attachChild(new Geometry('box', new Box(1, 1, 1), material));
  const glsl = '#import "/paint.glsllib"\\nvec4 filterColor(vec4 color, vec2 uv) { return paint(color); }';
  engine.viewPort.addProcessor(new FilterPostProcessor({ filters: [new ShaderFilter({ name: 'Paint', glsl })] }));
  await engine.ready();
  engine.renderFrame(0);
  const { data, width, height } = await engine.readPixels();
  return data.subarray(4 * ((height >> 1) * width + (width >> 1))).subarray(0, 3) + ' ' + globalThis.where;
}`;

export const paintFile = (result: string): string => `vec4 paint(vec4 color) { return ${result}; }`;

/** Adds `lit.html` and `lit-worker.html`, which `lit.config.js` builds, and `lit-viewer.html`, which needs no build. */
export function addCompilerPages(project: UserProject): void {
  project.write('public/paint.glsllib', paintFile('color'));
  project.write('lit-scene.js', SCENE);
  project.write(
    'lit.js',
    "import { draw } from './lit-scene.js'; document.title = await draw(document.querySelector('canvas'), location.search);",
  );
  project.write(
    'lit-worker.js',
    `const worker = new Worker(new URL('./lit-thread.js', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }) => (document.title = data);
    worker.postMessage(location.search);`,
  );
  project.write(
    'lit-thread.js',
    "import { draw } from './lit-scene.js'; onmessage = async ({ data }) => postMessage(await draw(new OffscreenCanvas(64, 64), data));",
  );
  const input = ['lit.html', 'lit-worker.html'];
  for (const page of input)
    project.write(
      page,
      `<!doctype html><canvas></canvas><script type="module" src="/${page.replace('html', 'js')}"></script>`,
    );
  project.write(
    'lit.config.js',
    `export default ${JSON.stringify({ build: { outDir: 'dist-lit', rolldownOptions: { input } } })};`,
  );
  project.write('pyramid.glb', pyramidGlb());
  project.write(
    'lit-viewer.html',
    `<!doctype html><engine-viewer src="pyramid.glb" style="width: 100px"></engine-viewer>
    <script>${WATCH}
      document.querySelector('engine-viewer').addEventListener('load', () => (document.title = globalThis.where));
    </script>
    <script type="module" src="node_modules/@engine/viewer/dist/standalone/engine-viewer.js"></script>`,
  );
}

/** Writes a Vite configuration with the plugin, which builds these pages to `dist-<name>` and records in `<name>.json`. */
export function addPrecompilingConfig(project: UserProject, name: string, input: string[]): string {
  const build = JSON.stringify({ outDir: `dist-${name}`, rolldownOptions: { input } });
  project.write(
    `${name}.config.js`,
    `import { precompileShaders } from '@engine/material-tools/vite';
    export default { plugins: [precompileShaders({ record: '${name}.json' })], build: ${build} };`,
  );
  return `${name}.config.js`;
}
