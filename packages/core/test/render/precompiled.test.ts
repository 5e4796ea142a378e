import { expect, onTestFinished, test, vi } from 'vitest';
import { precompileMaterials, reloadShader, VARIANT_RECORDER } from '../../src/authoring/index.js';
import { toParsedDefinition } from '../../src/authoring/precompile/parsed-definition.js';
import { digest } from '../../src/gpu/precompiled/keys.js';
import { AssetManager, DirectionalLight, MemoryLocator, usePrecompiled } from '../../src/index.js';
import { restoreDefinition } from '../../src/stock/precompiled/definition.js';
import { STOCK_BUNDLES } from '../../src/stock/stock-assets.js';
import { createEngine, defineTint, UNSHADED, VERTEX } from '../support/headless-engine.js';
import { printedOf } from '../support/printed-program.js';

const PBR = 'Common/MatDefs/Light/PBRLighting.j3md';
const fragmentOf = (green) => `#import "lib.glsllib"
uniform sampler2D m_Unset; out vec4 color;
void main() { color = texture(m_Unset, vec2(red(), ${green}));
#ifdef DIM
color *= 0.5;
#endif
}`;
const definitionOf = (defines) => `MaterialDef Own { MaterialParameters { Boolean Dim; Texture2D Unset }
  Technique { VertexShader GLSL300 : own.vert; FragmentShader GLSL300 : own.frag; Defines { ${defines} } } }`;
const FILES = {
  'own.j3md': definitionOf(''),
  'own.vert': VERTEX,
  'own.frag': fragmentOf(0.125),
  'lib.glsllib': 'float red() { return 0.25; }',
  'nodes.j3md': `MaterialDef Nodes { MaterialParameters { Color Color : 1 0 0 1 } Technique { WorldParameters { WorldViewProjectionMatrix }
    VertexShaderNodes { ShaderNode Vertex { Definition : CommonVert : Common/MatDefs/ShaderNodes/Common/CommonVert.j3sn
      InputMappings { worldViewProjectionMatrix = WorldParam.WorldViewProjectionMatrix; modelPosition = Global.position.xyz }
      OutputMappings { Global.position = projPosition } } }
    FragmentShaderNodes { ShaderNode Paint { Definition : ColorMult : Common/MatDefs/ShaderNodes/Basic/ColorMult.j3sn
      InputMappings { color1 = MatParam.Color; color2 = Global.color }
      OutputMappings { Global.color = outColor } } } } }`,
};
const assetsOf = (files) => new AssetManager().registerLocator(new MemoryLocator({ ...FILES, ...files }));

/** Draws a scene on a new engine. */
async function run(scene, { files = {}, ...options } = {}) {
  const world = await createEngine({ assets: assetsOf(files), ...options });
  const loadEmitter = vi.spyOn(world.factory.driver, 'loadEmitter');
  const loadText = vi.spyOn(world.engine.assets, 'loadText');
  const draw = async () => (await world.draw()).draws.map(({ pipeline }) => printedOf(pipeline.shader.program));
  await scene(world);
  const programs = await draw();
  expect(world.errors).toEqual([]);
  const texts = loadText.mock.calls.map(([path]) => path);
  return { ...world, draw, programs, texts, compiled: loadEmitter.mock.calls.length > 0 };
}

/** Records a scene, compiles that, and imports the result. Returns the programs that the compiler gave. */
async function precompile(scene) {
  const records = [];
  vi.stubGlobal(Symbol.for(VARIANT_RECORDER), (record) => records.push(JSON.parse(JSON.stringify(record))));
  const { programs } = await run(scene);
  vi.unstubAllGlobals();
  const { modules, problems } = await precompileMaterials(records, assetsOf());
  expect(problems).toEqual([]);
  const fetch = async (name) => ({
    default: JSON.parse(modules.get(name.slice(2)).replace(/^export default|;\n$/g, '')),
  });
  const body = modules
    .get('index.js')
    .replace(/^import .*/, '')
    .replaceAll('import(', 'fetch(');
  new Function('usePrecompiled', 'fetch', body)((materials) => onTestFinished(usePrecompiled(materials)), fetch);
  return programs;
}

const boxOf =
  (def, values = {}) =>
  async ({ engine, add }) => {
    const material = await engine.createMaterial(typeof def === 'function' ? def() : def);
    for (const [name, value] of Object.entries(values)) material.set(name, value);
    add('box', material);
  };
const inline = (green) => () => defineTint({ parameters: { Unset: 'Texture2D' }, fragment: fragmentOf(green) });
const rewritten = (textureBias) => async (world) => {
  await boxOf('own.j3md')(world);
  const rewrite = {
    name: `bias`,
    renderState: {},
    extend: (host) => ({ ...host, offsets: { inPosition: `vec4(${textureBias})` } }),
  };
  world.engine.viewPort.graph.add({ name: 'again', writes: ['color'], execute: (pass) => pass.drawScene({ rewrite }) });
};
const withVelocity = async (world) => {
  await boxOf('own.j3md')(world);
  world.engine.viewPort.graph.add({ name: 'reader', reads: ['velocity'], writes: ['color'], execute() {} });
};

test.each([
  ['a stock material', boxOf(PBR, { Emissive: [1, 0, 0, 1] })],
  ['a material from files', boxOf('own.j3md')],
  ['a material made in code', boxOf(inline(0.5))],
  ['a material of nodes', boxOf('nodes.j3md')],
  ['another variant of Unshaded', boxOf(UNSHADED, { AlphaDiscardThreshold: 0.5 })],
  ['a rewritten material', withVelocity],
])('%s is drawn with the same programs and no compiler', async (_, scene) => {
  const expected = await precompile(scene);
  expect(expected.length).toBeGreaterThan(0);
  expect(await run(scene)).toMatchObject({ programs: expected, compiled: false });
});

test('no stock file is fetched', async () => {
  const scene = async (world) => {
    world.engine.rootNode.addLight(new DirectionalLight());
    await boxOf(PBR)(world);
  };
  await precompile(scene);
  const loads = STOCK_BUNDLES.map((bundle) => vi.spyOn(bundle, 'load'));
  expect(await run(scene)).toMatchObject({ texts: [], compiled: false });
  expect(loads.flatMap(({ mock }) => mock.calls)).toEqual([]);
});

const own = boxOf('own.j3md');
test.each([
  ['a variant that was not foreseen', boxOf(PBR), boxOf(PBR, { Emissive: [1, 0, 0, 1] }), {}],
  ['another setting of the engine', boxOf(PBR), boxOf(PBR), { gammaCorrection: false }],
  ['an edited shader', own, own, { files: { 'own.frag': fragmentOf(0.375) } }],
  ['an edited library', own, own, { files: { 'lib.glsllib': 'float red() { return 0.75; }' } }],
  [
    'a macro that the definition has gained',
    own,
    boxOf('own.j3md', { Dim: true }),
    { files: { 'own.j3md': definitionOf('DIM : Dim') } },
  ],
  ['edited code', boxOf(inline(0.5)), boxOf(inline(0.625)), {}],
  [
    'edited nodes',
    boxOf('nodes.j3md'),
    boxOf('nodes.j3md'),
    { files: { 'nodes.j3md': FILES['nodes.j3md'].replace('Global.color }', 'MatParam.Color }') } },
  ],
  [
    'a stock file that a locator replaces',
    boxOf(PBR),
    boxOf(PBR),
    {
      files: { 'Common/MatDefs/Light/PBRLighting.main.frag': fragmentOf(0.5).replaceAll('m_Unset', 'm_BaseColorMap') },
    },
  ],
])('%s gets what the compiler gives', async (_, recorded, scene, options) => {
  const { programs } = await run(scene, options);
  await precompile(recorded);
  expect(await run(scene, options)).toMatchObject({ programs, compiled: true });
});

test('a rewrite that has changed under its name is compiled again', async () => {
  await precompile(rewritten(0.5));
  expect(await run(rewritten(0.5))).toMatchObject({ compiled: false });
  // A page keeps what a rewrite made, and a new page would not.
  const hosts = await import('../../src/gpu/compiler/shader-host.js');
  const { hostFor } = hosts;
  vi.spyOn(hosts, 'hostFor').mockImplementation((options) => {
    const host = hostFor({ ...options, rewrite: undefined });
    return options.rewrite?.extend(host) ?? host;
  });
  const { programs, compiled } = await run(rewritten(0.875));
  expect(compiled).toBe(true);
  expect(programs.at(-1).emitted.glsl.vertex).toContain('0.875');
});

test('a live edit replaces a precompiled program', async () => {
  await precompile(own);
  const { engine, draw } = await run(own);
  await reloadShader(engine, { path: 'lib.glsllib', text: 'float red() { return 0.75; }' });
  expect((await draw())[0].emitted.glsl.fragment).toContain('0.75');
});

test('where the programs cannot be fetched, the compiler is', async () => {
  const offline = () => Promise.reject(new TypeError('Failed to fetch'));
  onTestFinished(usePrecompiled({ [PBR]: { definition: offline, glsl: offline, wgsl: offline } }));
  expect(await run(boxOf(PBR))).toMatchObject({ programs: [expect.anything()], compiled: true });
});

test('every stock definition comes back from JSON as it was parsed', async () => {
  const assets = new AssetManager();
  const paths = STOCK_BUNDLES.flatMap(({ folder, names }) =>
    [...names].filter((name) => name.endsWith('.j3md')).map((name) => `${folder}/${name}`),
  );
  expect(paths).toContain(PBR);
  for (const path of paths) {
    const def = await assets.loadMaterialDef(path);
    const parsed = toParsedDefinition(def);
    if (!parsed) continue;
    const restored = restoreDefinition(JSON.parse(JSON.stringify(parsed)), path, def.assets);
    expect([{ ...restored }, restored.parameters], path).toEqual([{ ...def }, def.parameters]);
  }
});

test('digests of texts that differ by a character, a swap or their length all differ', () => {
  const text = fragmentOf(0.5);
  const texts = new Set([text]);
  for (let at = 0; at < text.length; at++) {
    for (let code = 0; code < 128; code++)
      texts.add(text.slice(0, at) + String.fromCharCode(code) + text.slice(at + 1));
    texts.add(text.slice(0, at)).add(text.slice(0, at) + text.slice(at + 1, at + 2) + text[at] + text.slice(at + 2));
  }
  expect(new Set([...texts].map(digest)).size).toBe(texts.size);
});
