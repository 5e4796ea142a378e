// Writes a folder in which `node run.js` makes the GPU report on any machine. The packages must be built.
import { cpSync, existsSync, readdirSync, readFileSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'rolldown';
import { findSwiftShaders } from '../../packages/node/dist/adapter/swiftshader.js';
import { manifestIn, repository } from '../../scripts/workspace.js';

const here = `${process.platform}-${process.platform === 'darwin' ? 'universal' : process.arch}`;
const { values } = parseArgs({ options: { to: { type: 'string' }, platform: { type: 'string' } } });
const { to = join(repository, 'gpu-report'), platform = here } = values;
const bundle = resolve(to, 'bundle');

/** Packages that load files of their own cannot be bundled, and are copied. Each is named with one that depends on it. */
const COPIED = { webgpu: 'packages/node', sharp: 'packages/node', mikktspace: 'packages/core' };

function findPackage(name, from) {
  const places = createRequire(join(from, 'package.json')).resolve.paths(name);
  const folder = places.map((place) => join(place, name)).find(existsSync);
  return folder && realpathSync(folder);
}

/** With those of its dependencies that are installed, and of Dawn's binaries only the platform's. */
function copyPackage(name, from) {
  const folder = findPackage(name, from);
  if (!folder) return;
  const isForeign = (path) =>
    name === 'webgpu' && dirname(path) === join(folder, 'dist') && basename(path) !== platform;
  const filter = (path) => !isForeign(path) && !/\.(d\.[cm]?ts|map)$/.test(path);
  cpSync(folder, join(bundle, 'node_modules', name), { recursive: true, dereference: true, filter });
  const { dependencies, optionalDependencies } = manifestIn(folder);
  for (const other of Object.keys({ ...dependencies, ...optionalDependencies })) copyPackage(other, folder);
}

/** The module `scenes`: a function for each screenshot scene, which imports it. */
function sceneList() {
  const entries = ['apps/gallery/src/examples', 'screenshot-tests/scenes'].flatMap((folder) =>
    readdirSync(join(repository, folder))
      .filter((file) => file.endsWith('.ts'))
      .map((file) => `'${basename(file, '.ts')}': () => import(${JSON.stringify(join(repository, folder, file))})`),
  );
  return {
    name: 'scenes',
    resolveId: (id) => (id === 'virtual:scenes' ? id : null),
    load: (id) => (id === 'virtual:scenes' ? `export default {${entries.join()}};` : null),
  };
}

const platforms = readdirSync(join(findPackage('webgpu', join(repository, COPIED.webgpu)), 'dist'));
if (!platforms.includes(platform)) {
  console.error(`--platform is one of ${platforms.join(', ')}, not "${platform}".`);
  process.exit(2);
}

rmSync(bundle, { recursive: true, force: true });
await build({
  input: ['main', 'worker'].map((name) => join(import.meta.dirname, `${name}.ts`)),
  platform: 'node',
  // The one in this folder would take some packages from their sources.
  tsconfig: join(repository, 'tsconfig.base.json'),
  external: [...Object.keys(COPIED), 'vitest'],
  transform: { target: 'es2022' },
  plugins: [sceneList()],
  // The loaders look for their decoders two folders up, in `dist/codecs`.
  output: { dir: join(bundle, 'dist/code'), minify: { compress: true, mangle: false } },
});
cpSync(join(repository, 'packages/loaders/dist/codecs'), join(bundle, 'dist/codecs'), { recursive: true });
cpSync(join(repository, 'screenshot-tests/references'), join(bundle, 'references'), { recursive: true });
for (const [name, user] of Object.entries(COPIED)) {
  // Only this machine's build of sharp is installed. A scene that loads an image then fails elsewhere, and says so.
  if (name !== 'sharp' || platform === here) copyPackage(name, join(repository, user));
}

// A server often has a GPU's driver but no Vulkan loader. Without a GPU, SwiftShader still gives a report.
const [manifest] = process.platform === 'linux' && platform === here ? findSwiftShaders(process.env) : [];
for (const file of manifest ? [basename(manifest), 'libvk_swiftshader.so', 'libvulkan.so.1'] : []) {
  const path = join(dirname(manifest), file);
  if (existsSync(path)) writeFileSync(join(bundle, file), readFileSync(path));
}
writeFileSync(join(bundle, 'package.json'), '{ "private": true, "type": "module" }\n');
writeFileSync(join(bundle, 'run.js'), "import './dist/code/main.js';\n");

const files = readdirSync(bundle, { recursive: true }).map((path) => statSync(join(bundle, path)));
const bytes = files.reduce((sum, stats) => sum + (stats.isFile() ? stats.size : 0), 0);
console.log(`Wrote ${relative('.', bundle)} for ${platform}: ${(bytes / 1e6).toFixed(1)} MB.`);
