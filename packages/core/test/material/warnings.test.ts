import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { compileTechnique } from '../../src/authoring/index.js';
import { AssetManager, Box, Geometry, Material, Mesh, ShaderError, Texture2D } from '../../src/index.js';
import { createEngine, defineTint, UNSHADED, VERTEX } from '../support/headless-engine.js';

const fragmentWith = (uniform, value) => `uniform ${uniform};\nout vec4 color; void main() { color = vec4(${value}); }`;
const reading = (name) => ({ fragment: fragmentWith(`float ${name}`, name) });
const sampling = (name) => ({ fragment: fragmentWith(`sampler2D ${name}`, `texture(${name}, vec2(0.5))`) });

/** The warnings of a few frames of two materials of one definition. */
async function warningsOf(options, { mesh = new Box(1, 1, 1), prepare = () => {} } = {}) {
  const { engine, draw, errors } = await createEngine();
  const warnings = [];
  engine.on('warning', (message) => warnings.push(message));
  prepare(engine);
  const material =
    typeof options === 'string' ? await engine.createMaterial(options) : new Material(defineTint(options));
  if (options === UNSHADED) material.set('VertexColor', true);
  for (const each of [material, material.clone()]) engine.rootNode.attachChild(new Geometry('a', mesh.clone(), each));
  for (let frame = 0; frame < 3; frame++) await draw();
  expect(errors).toEqual([]);
  return warnings;
}

describe('a uniform that nothing supplies', () => {
  test.each([
    ['g_WorldViewProjMatrix', 'Did you mean g_WorldViewProjectionMatrix?'],
    ['g_ViewProjMatrix', 'Did you mean g_ViewProjectionMatrix?'],
    ['g_ModelMatrix', 'Did you mean g_WorldMatrix?'],
    ['g_time', 'Did you mean g_Time?'],
    ['g_Resolutoin', 'Did you mean g_Resolution?'],
    ['m_Time', 'Did you mean g_Time?'],
    ['uTime', 'Did you mean g_Time?'],
    ['m_tint', 'Did you mean m_Tint?'],
    ['g_Tint', 'Did you mean m_Tint?'],
    ['Tint', 'Did you mean m_Tint?'],
    ['modelViewMatrix', "It is three.js's name. Did you mean g_WorldViewMatrix?"],
    ['g_LightColor', 'It needs the light mode MultiPass, and the technique has Disable.'],
    ['m_Wobble', 'Add the parameter "Wobble" to the definition.'],
    ['g_Wobble', 'It is no world parameter. For a value of your own, use a parameter and m_.'],
    ['wobble', 'Start its name with m_, and add a parameter of that name to the definition.'],
  ])('%s: %s', async (name, remedy) => {
    expect(await warningsOf(reading(name))).toEqual([
      `Tint.frag:1: nothing supplies the uniform ${name}, so it reads as zero. ${remedy}`,
    ]);
  });

  test('is named once, however many variants read it', async () => {
    const { engine, add, draw } = await createEngine();
    const warn = vi.fn();
    engine.on('warning', warn);
    const def = defineTint({
      parameters: { N: 'Int' },
      defines: { N: 'N' },
      fragment: fragmentWith('float m_n', 'm_n * float(N)'),
    });
    for (const n of [1, 2]) add('box', new Material(def).set('N', n));
    expect((await draw()).draws).toHaveLength(2);
    expect(warn).toHaveBeenCalledOnce();
  });

  test('is no fault if it is never read, or if its parameter is only unset', async () => {
    expect(await warningsOf({ fragment: fragmentWith('float m_Unused, g_Unused', '1.0') })).toEqual([]);
    expect(await warningsOf({ ...sampling('m_Map'), parameters: { Map: 'Texture2D' } })).toEqual([]);
  });
});

describe('a sampler', () => {
  const prepare = ({ viewPort }) => {
    viewPort.worldParameters.set('Wind', new Texture2D({ width: 1, height: 1 }));
    viewPort.graph.add({ name: 'Mask', writes: ['mask'], execute: () => {} });
  };
  const SUPPLIED = 'Normals Depth Color Velocity OpaqueColor DepthPyramid History DepthHistory Mask MaskHistory Wind';

  test.each(SUPPLIED.split(' '))('g_%s is supplied, if not at once', async (name) => {
    expect(await warningsOf(sampling(`g_${name}`), { prepare })).toEqual([]);
  });

  test.each([
    ['g_Normal', 'Did you mean g_Normals?'],
    ['g_Masks', 'Did you mean g_Mask?'],
    ['g_wind', 'Did you mean g_Wind?'],
    ['g_Rain', 'Set the world parameter "Rain", or read it only under #ifdef HAS_Rain.'],
    ['m_map', 'Did you mean m_Map?'],
  ])('%s: %s', async (name, remedy) => {
    const options = { ...sampling(name), parameters: { Map: 'Texture2D' } };
    expect(await warningsOf(options, { prepare })).toEqual([
      expect.stringContaining(`${name}, so it reads as zero. ${remedy}`),
    ]);
  });
});

test.each([
  ['projectionMatrix * vec4(1.0)', 'g_ProjectionMatrix'],
  ['vec4(position, 1.0)', 'inPosition'],
])("the error for three.js's undeclared %s names %s", async (value, ours) => {
  const def = defineTint({ vertex: `\nvoid main() { gl_Position = ${value}; }` });
  const error = await compileTechnique(def, def.techniques[0]).catch((reason) => reason);
  expect(error).toBeInstanceOf(ShaderError);
  expect(error.message).toMatch(new RegExp(`^Tint.vert:2:\\d+: .* three.js's name. Did you mean ${ours}\\?`));
});

describe('an attribute that the mesh lacks', () => {
  const withInput = (name) => ({ vertex: `in vec2 ${name};\n${VERTEX.replace('1.0)', `${name}.x)`)}` });
  const meshWith = (name) =>
    new Mesh().setBuffer('Position', 3, new Float32Array(9)).setBuffer(name, 2, new Float32Array(6));

  test.each([
    ['uv', 'TexCoord'],
    ['inUV', 'TexCoord'],
    ['a_texcoord', 'TexCoord'],
    ['inTexcoord', 'TexCoord'],
    ['inTexCoords', 'TexCoord'],
    ['aNormal', 'Normal'],
    ['inColour', 'Color'],
    ['inTexCoord', 'Uv'],
    ['inWieght', 'Weight'],
  ])('%s is taken for %s', async (input, attribute) => {
    expect(await warningsOf(withInput(input), { mesh: meshWith(attribute) })).toEqual([
      `Tint.vert:1: the mesh has no attribute for ${input}. Did you mean in${attribute}, for its "${attribute}"?`,
    ]);
  });

  test.each([
    ['inTexCoord2', 'TexCoord'],
    ['inBinormal', 'Normal'],
    ['inColor', 'Normal'],
    ['inPosition2', 'Normal'],
    ['inSize', 'Side'],
    ['normal', 'Normal'],
  ])('%s is no fault beside %s', async (input, attribute) => {
    expect(await warningsOf(withInput(input), { mesh: meshWith(attribute) })).toEqual([]);
  });

  test("is the mesh's to rename if the shader is a stock one", async () => {
    expect(await warningsOf(UNSHADED, { mesh: meshWith('Colors') })).toEqual([
      expect.stringContaining(`Did you mean to name the mesh's "Colors" "Color"?`),
    ]);
  });
});

test('an unknown option of Engine.create is named on the console', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  await createEngine({ samples: 1, gammaCorrection: false, assets: new AssetManager() });
  await createEngine({ sample: 1, antialias: true, gammacorrection: true, shadows: true });
  expect(warn.mock.calls.flat()).toEqual([
    'Engine.create has no option "sample". Did you mean "samples"?',
    'Engine.create has no option "antialias". Did you mean "samples"?',
    'Engine.create has no option "gammacorrection". Did you mean "gammaCorrection"?',
    expect.stringContaining('"shadows". Its options are: canvas, drivers, '),
  ]);
});
