import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { sourceAliases } from '../../../vite.shared.js';
import { precompileShaders } from '../src/vite/index.js';
import { folderOf } from './folder.js';

const VERTEX = 'in vec3 inPosition; void main() { gl_Position = vec4(inPosition, 1.0); }';
const fragmentOf = (red) => `out vec4 color; void main() { color = vec4(${red}, 0.0, 0.0, 1.0); }`;
const DEFINITION = `MaterialDef Red { MaterialParameters { Boolean Dim }
  Technique { VertexShader GLSL300 : red.vert; FragmentShader GLSL300 : red.frag; Defines { DIM : Dim } } }`;
const ASSETS = { 'public/red.j3md': DEFINITION, 'public/red.vert': VERTEX, 'public/red.frag': fragmentOf(0.25) };
const MAIN = "import { Node } from '@engine/core'; console.log(new Node());";

const variantOf = (defines = {}) => ({
  defines,
  host: { drawKind: 'batched', lightMode: 'Disable', lightBatchSize: 1 },
});
/** What a page sends. */
const reportOf = (material, red, defines?) => ({
  material,
  technique: 'Default',
  vertex: 'red.vert',
  fragment: 'red.frag',
  macros: ['DIM'],
  files: { 'red.vert': VERTEX, 'red.frag': fragmentOf(red) },
  variants: [variantOf(defines)],
});

function configFor(root, warnings, options?) {
  const warn = (message) => warnings.push(message);
  const customLogger = { info() {}, warn, warnOnce: warn, error: warn, clearScreen() {} };
  return {
    root,
    configFile: false,
    customLogger,
    resolve: { alias: sourceAliases },
    plugins: [precompileShaders(options)],
  };
}

async function serve(files, options?) {
  const root = folderOf({ 'main.js': MAIN, ...files });
  const warnings = [];
  const server = await createServer({
    ...configFor(root, warnings, options),
    base: '/app/',
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, ws: false, watch: null, preTransformRequests: false },
  });
  onTestFinished(() => server.close());
  const [url] = (await server.listen()).resolvedUrls.local;
  const post = (body, type = 'application/json') =>
    fetch(`${url}@engine/shader-variants`, { method: 'POST', headers: { 'Content-Type': type }, body });
  const text = () => readFileSync(join(root, 'shader-variants.json'), 'utf8');
  const report = (...args) => post(JSON.stringify(reportOf(...args)));
  return { root, server, warnings, post, report, text, records: () => JSON.parse(text()) };
}

/** Each chunk's code, with core left out. */
async function buildIn(root, warnings = []) {
  const rolldownOptions = { input: join(root, 'main.js'), external: ['@engine/core'] };
  const config = {
    ...configFor(root, warnings),
    resolve: {},
    worker: { format: 'es', rolldownOptions: { external: ['@engine/core'] } },
  };
  const { output } = await build({ ...config, build: { write: false, minify: false, rolldownOptions } });
  return Object.fromEntries(
    output.map(({ fileName, code, source }) => [fileName.replace(/^assets\/|-.{8}\.js$/g, ''), code ?? String(source)]),
  );
}

test('on the dev server, a module that uses the engine gets the reporter, and no other does', async () => {
  const { server } = await serve({ 'plain.js': 'console.log(1);' });
  expect((await server.transformRequest('/main.js')).code).toContain('engine-shaders/index.js');
  expect((await server.transformRequest('/plain.js')).code).not.toContain('engine-shaders');
  expect((await server.transformRequest('virtual:engine-shaders')).code).toContain('/app/@engine/shader-variants');
});

test('the record has each variant once, in any order of use, and nothing that the assets have', async () => {
  const [one, other] = [await serve(ASSETS), await serve(ASSETS)];
  const uses = [
    ['red.j3md', 0.25],
    ['Inline', 0.5],
    ['red.j3md', 0.25, { DIM: '1' }],
    ['red.j3md', 0.25],
  ];
  await Promise.all(uses.map((use) => one.report(...use)));
  for (const use of uses.toReversed()) await other.report(...use);
  expect(one.text()).toBe(other.text());
  const { macros, files, ...asset } = reportOf('red.j3md', 0.25);
  expect(one.records()).toEqual([
    { ...reportOf('Inline', 0.5), files: { 'red.frag': fragmentOf(0.5) } },
    { ...asset, variants: [variantOf({ DIM: '1' }), variantOf()] },
  ]);
});

test('two texts of one name stay side by side, and an edited one takes over its variants', async () => {
  const { server, root, report, records } = await serve({});
  const summary = () => records().map(({ files, variants }) => [files['red.frag'], variants.length]);
  await report('Inline', 0.1, { DIM: '1' });
  await report('Inline', 0.2);
  expect(summary()).toEqual([
    [fragmentOf(0.1), 1],
    [fragmentOf(0.2), 1],
  ]);
  server.watcher.emit('change', join(root, 'main.js'));
  await report('Inline', 0.2);
  await report('Inline', 0.3);
  expect(summary()).toEqual([
    [fragmentOf(0.2), 1],
    [fragmentOf(0.3), 2],
  ]);
});

test('a macro that keeps changing stops being recorded, with a warning', async () => {
  const variants = Array.from({ length: 256 }, (_, i) => variantOf({ DIM: String(i) }));
  const { report, records, warnings } = await serve({
    'shader-variants.json': JSON.stringify([{ ...reportOf('Inline', 0.1), variants }]),
  });
  await report('Inline', 0.1, { DIM: '0.5' });
  expect(records()[0].variants).toHaveLength(256);
  expect(warnings).toEqual([expect.stringContaining('Inline has over 256 variants')]);
});

test('what is no report is refused, and a damaged record is neither overwritten nor built', async () => {
  const damaged = '<<<<<<< HEAD\n[]';
  const { root, post, report, text, warnings } = await serve({ 'shader-variants.json': damaged });
  const refused = [post('{'), post('{"material":1}'), post(JSON.stringify(reportOf('Inline', 0.1)), 'text/plain')];
  expect((await Promise.all(refused)).map(({ status }) => status)).toEqual([400, 400, 400]);
  await report('Inline', 0.1);
  expect(text()).toBe(damaged);
  expect(warnings).toEqual([expect.stringMatching(/shader-variants.json cannot be read.*delete it/s)]);
  await expect(buildIn(root)).rejects.toThrow('shader-variants.json cannot be read');
});

test('a build compiles the record from the files as they are now, for the page and for its workers', async () => {
  const main = `${MAIN} new Worker(new URL('./job.js', import.meta.url), { type: 'module' });`;
  const { root, report, text } = await serve({ ...ASSETS, 'main.js': main, 'job.js': MAIN });
  await report('red.j3md', 0.25);
  writeFileSync(join(root, 'public/red.frag'), fragmentOf(0.75));
  // As an editor on Windows may save it.
  writeFileSync(join(root, 'shader-variants.json'), `\ufeff${text().replaceAll('\n', '\r\n')}`);
  const chunks = await buildIn(root);
  expect(chunks.main).toContain('usePrecompiled');
  expect(chunks.job).toContain('usePrecompiled');
  expect(chunks['red-0-glsl']).toContain('vec4(0.75');
  expect(chunks['red-0-wgsl']).toContain('vec4f(0.75');
});

test('a build warns of what no longer compiles, and of an empty record', async () => {
  const { root, report } = await serve(ASSETS);
  const warnings = [];
  expect((await buildIn(root, warnings)).main).not.toContain('usePrecompiled');
  await report('red.j3md', 0.25);
  writeFileSync(join(root, 'public/red.frag'), fragmentOf('missing'));
  await buildIn(root, warnings);
  expect(warnings).toEqual([
    expect.stringContaining('no shader variants yet'),
    expect.stringMatching(/red.j3md is not compiled ahead of time. red.frag:1:\d+: 'missing' is not declared/),
  ]);
});
