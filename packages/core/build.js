import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { build } from 'rolldown';
import { stripGlslComments } from './scripts/strip-glsl-comments.js';

const folder = import.meta.dirname;
const sources = join(folder, 'src');
const { exports, dependencies } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
const entries = Object.values(exports).map((entry) => entry.default.replace(/^\.\/dist\/|\.js$/g, ''));

/** The modules that `Engine` imports, however indirectly, other than on demand. */
const base = new Set();
const findBase = {
  name: 'find-base',
  buildEnd() {
    base.add(join(sources, 'engine', 'engine.ts')).add(join(sources, 'scene', 'spatial', 'geometry.ts'));
    for (const id of base) for (const imported of this.getModuleInfo(id)?.importedIds ?? []) base.add(imported);
  },
};

// Every page needs the base, so it becomes one file. As separate modules, a top-level `await` would make the page's
// bundler cut it into twenty chunks. All other modules stay files of their own, for a bundler to leave out or defer.
// Two keep their places: one finds the compiler's workers beside itself, and a page that loads the engine on demand may
// import the other at once, to hand over its precompiled shaders.
const isJoined = (id) => base.has(id) && !/(compiler-worker|precompiled.catalog)\.ts$/.test(id);
const fileOf = (id) => (isJoined(id) ? 'base' : relative(sources, id).replaceAll('\\', '/').replace(/\.ts$/, ''));

// These libraries are copied in, with their licences, so that an import map need not name them.
const COPIED = { 'color-name': 'LICENSE', earcut: 'LICENSE', 'image-dimensions': 'license', leven: 'license' };
const libraryOf = (id) =>
  Object.keys(COPIED).find((name) => id.replaceAll('\\', '/').includes(`node_modules/${name}/`));
const licenceOf = (name) => `/*! ${name}\n${readFileSync(join(folder, 'node_modules', name, COPIED[name]), 'utf8')}*/`;

function chunkOf(id) {
  if (libraryOf(id)) return base.has(id) ? 'base' : `vendor/${libraryOf(id)}`;
  return id.startsWith(sources) && !entries.includes(fileOf(id)) ? fileOf(id) : null;
}

await build({
  input: Object.fromEntries(entries.map((entry) => [entry, join(sources, `${entry}.ts`)])),
  external: Object.keys(dependencies).map((name) => new RegExp(`^${name}(/|$)`)),
  platform: 'neutral',
  transform: { target: 'es2022' },
  preserveEntrySignatures: 'allow-extension',
  plugins: [findBase, stripGlslComments],
  output: {
    dir: join(folder, 'dist'),
    cleanDir: true,
    sourcemap: true,
    chunkFileNames: '[name].js',
    minifyInternalExports: false,
    postBanner: ({ moduleIds }) =>
      [...new Set(moduleIds.flatMap((id) => libraryOf(id) ?? []))].map(licenceOf).join('\n'),
    comments: { jsdoc: false },
    codeSplitting: {
      includeDependenciesRecursively: false,
      groups: [{ debugName: 'files', name: chunkOf }],
    },
  },
});

// A page's import map does not reach its workers, so each is one file, with the compiler in it.
for (const script of ['gpu/compiler/glsl-worker', 'gpu/compiler/wgsl-worker']) {
  await build({
    input: join(sources, `${script}.ts`),
    platform: 'neutral',
    transform: { target: 'es2022' },
    output: { file: join(folder, 'dist', `${script}.js`), minify: true },
  });
}
