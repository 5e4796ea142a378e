import { describe, expect, test } from 'vitest';
import { AssetLoadError, Material } from '../../src/index.js';
import { loadDef, STAGES } from './support.js';

const withParameters = (lines) => `MaterialDef A {\nMaterialParameters {\n${lines}\n}\n}`;
const withTechnique = (lines) =>
  `MaterialDef A { MaterialParameters { Boolean Fog; Int Steps }\nTechnique { ${STAGES}\n${lines}\n}\n}`;

test('statements end at lines, semicolons, braces and comments, and a brace may stand on the next line', async () => {
  const { def, warnings } = await loadDef(`// A heading { with a brace
    MaterialDef Deep  Sea// no space
    {
      MaterialParameters{Float A:1;Float B : 2 // ; Float C
      }
      Technique

      { VertexShader GLSL300 GLSL150 GLSL100:My Shaders/a b.vert
        FragmentShader\tGLSL300 GLSL150 GLSL100 :\ta.frag } }`);
  expect(def.name).toBe('Deep  Sea');
  expect([...def.parameters.keys()]).toEqual(['A', 'B']);
  expect(def.techniques).toMatchObject([
    { name: 'Default', lightMode: 'Disable', shaders: { vertex: 'My Shaders/a b.vert', fragment: 'a.frag' } },
  ]);
  expect(warnings).toEqual([]);
});

describe('parameters', () => {
  test('every type can be declared, with a binding and -LINEAR', async () => {
    const types = `Boolean Int Float Vector2 Vector3 Vector4 Color Matrix3 Matrix4 IntArray FloatArray Vector2Array
      Vector3Array Vector4Array Matrix3Array Matrix4Array Texture2D Texture3D TextureArray TextureCubeMap TextureBuffer
      UniformBufferObject ShaderStorageBufferObject BufferObject`.split(/\s+/);
    const lines = types.map((type) => `${type} My${type}`);
    const { def } = await loadDef(withParameters([...lines, 'Texture2D Bumps (Unused) -LINEAR'].join('\n')));
    expect([...def.parameters.values()]).toMatchObject([
      ...types.map((type, index) => ({ name: `My${type}`, type, linear: false, line: 3 + index })),
      { name: 'Bumps', linear: true },
    ]);
  });

  test.each([
    ['Boolean X : TRUE', true],
    ['Boolean X : On', false],
    ['Int X : -12', -12],
    ['Float X : .5', 0.5],
    ['Float X : 2f', 2],
    ['Float X : 1.E-3', 0.001],
    ['Vector2 X : 1\t 2', [1, 2]],
    ['Vector3 X : 1f -2 +3', [1, -2, 3]],
    ['Color X (Color) : 0.5 0 0 1', [0.5, 0, 0, 1]],
    ['Float X', undefined],
    ['Float X : 1\nInt X', undefined],
  ])('"%s" gives new materials the value %j', async (line, value) => {
    expect(new Material((await loadDef(withParameters(line))).def).get('X')).toEqual(value);
  });

  test('materials do not share a default vector', async () => {
    const { def } = await loadDef(withParameters('Vector2 X : 1 2'));
    new Material(def).set('X', [3, 4]);
    expect(new Material(def).get('X')).toEqual([1, 2]);
  });
});

describe('#for', () => {
  test('repeats parameters and defines, up to its end, and each keeps the line that it was written on', async () => {
    const { def, warnings } = await loadDef(`MaterialDef A { MaterialParameters {
      #for i=0..2 ( $0 )
        Float Scale_$i : 1$i
        #for j=$i..2 ( Boolean On_$i_$j )
        #endfor
      #endfor
      }
      Technique { ${STAGES}
        Defines {
          #for i=0..3 ( $0 )
            SCALE_$i : Scale_$i
          #endfor
      } } }`);
    expect([...def.parameters.values()].map(({ name, line }) => `${name}@${line}`).join(' ')).toBe(
      'Scale_0@3 On_0_0@4 On_0_1@4 Scale_1@3 On_1_1@4',
    );
    expect(new Material(def).get('Scale_1')).toBe(11);
    expect(def.techniques[0].defines.map(({ macro }) => macro)).toEqual(['SCALE_0', 'SCALE_1']);
    expect(warnings).toEqual([expect.stringMatching(/^a.j3md:11: SCALE_2 is dropped/)]);
  });
});

test.each([
  [withParameters('Boolean X : On'), '"On" is read as false'],
  [withParameters('Boolean X : 1'), '"1" is read as false'],
  [withParameters('Float X :'), 'has no default'],
  [withParameters('Float X { Float Y }'), 'takes no block'],
  [withTechnique('Defines { FOG : Fog; RenderState { Blend Alpha } }'), '"RenderState" takes no block'],
  [withTechnique('RenderState Blend Alpha'), '"Blend Alpha" is ignored'],
  [withTechnique('Defines FOG : Fog'), 'between braces'],
  [withTechnique('LightMode SinglePass { Blend Alpha }'), 'takes no block'],
  [withTechnique('VertexShader GLSL1OO : a.vert'), 'not a list of languages'],
  [withTechnique('VertexShader : a.vert'), 'not a list of languages'],
  [withTechnique('ShadowMode Post'), 'PostPass'],
  [withTechnique('NoRender Off'), 'takes no value'],
  [`MaterialDef A {\n\nTechnique : Glow { ${STAGES} } }`, 'one word'],
])('what is not understood in %j gives a warning with its line', async (text, warning) => {
  expect((await loadDef(text)).warnings).toEqual([expect.stringMatching(`^a.j3md:3: .*${warning}`)]);
});

describe('techniques', () => {
  test('keep their light mode, defines and render states', async () => {
    const { def, warnings } = await loadDef(
      withTechnique(`LightMode SinglePass; ShadowMode PostPass; LightSpace World
        WorldParameters { WorldViewProjectionMatrix; Time; LightColor }
        Defines { ALWAYS; FOG : Fog; STEPS:Steps }
        RenderState { FaceCull Off; DepthTest Off; DepthWrite Off; ColorWrite On; Wireframe On; DepthFunc Equal
          Blend AlphaAdditive; BlendEquation Max; BlendEquationAlpha InheritColor; PolyOffset -1 2.5f
          LineWidth 1; AlphaTestFalloff 0.5; AlphaFunc Greater; PointSprite On }
        ForcedRenderState { Blend Modulate }`),
    );
    const [{ lightMode, defines, renderState, forcedRenderState }] = def.techniques;
    expect(lightMode).toBe('SinglePass');
    expect(defines).toEqual([
      { macro: 'ALWAYS' },
      { macro: 'FOG', parameter: 'Fog' },
      { macro: 'STEPS', parameter: 'Steps' },
    ]);
    expect(renderState).toEqual({
      faceCull: 'Off',
      depthTest: false,
      depthWrite: false,
      colorWrite: true,
      wireframe: true,
      depthFunc: 'Equal',
      blend: 'AlphaAdditive',
      blendEquation: 'Max',
      blendEquationAlpha: 'InheritColor',
      polyOffset: [-1, 2.5],
    });
    expect(forcedRenderState).toEqual({ blend: 'Modulate' });
    expect(warnings).toEqual([]);
  });

  test('of one name are ranked by light mode, then language, then order', async () => {
    const technique = (mode, version, file) =>
      `Technique { LightMode ${mode}; VertexShader GLSL${version} : ${file}; FragmentShader GLSL${version} : f }`;
    const { def } = await loadDef(`MaterialDef A {
      ${technique('SinglePass', 100, 'single')}; ${technique('MultiPass', 100, 'old')}
      ${technique('MultiPass', 150, 'new')}; ${technique('MultiPass', 150, 'twin')}
      Technique PreShadow { NoRender } }`);
    const chosen = (mode?) => def.getTechnique('Default', mode).shaders.vertex;
    expect([chosen(), chosen('SinglePass'), chosen('Disable')]).toEqual(['new', 'single', 'new']);
    expect(def.getTechnique('PreShadow')).toMatchObject({ shaders: undefined });
    expect(def.getTechnique('Glow')).toBeUndefined();
  });

  test.each([
    [`${STAGES}; GeometryShader GLSL150 : a.geom`, 'geometry and tessellation stages do not exist on the web'],
    [`${STAGES}; TessellationControlShader GLSL400 : a.tsctrl`, 'do not exist on the web'],
    [`${STAGES}; TessellationEvaluationShader GLSL400 : a.tseval`, 'do not exist on the web'],
    ['LightMode FixedPipeline', 'the light mode FixedPipeline is obsolete'],
    ['VertexShader GLSL100 : a.vert', 'it lacks a vertex or a fragment shader'],
    ['', 'it lacks a vertex or a fragment shader'],
  ])('"%s" is dropped with a warning, and the next one serves', async (body, reason) => {
    const { def, warnings } = await loadDef(`MaterialDef A {\nTechnique { ${body} }\nTechnique { ${STAGES} } }`);
    expect(def.techniques).toHaveLength(1);
    expect(warnings).toEqual([expect.stringMatching(`^a.j3md:2: the technique "Default" is dropped: .*${reason}`)]);
  });
});

test.each([
  ['Defines { GLOW : Glow }', 'GLOW is dropped, for no parameter "Glow"', { defines: [] }],
  ['Defines { A : Fog; B : Fog }', 'B replaces A', { defines: [{ macro: 'B' }] }],
  ['Defines { TWO WORDS }', "not a macro's name", { defines: [] }],
  ['WorldParameters { FOG : Fog }', 'is not a world parameter', { defines: [] }],
  ['RenderState { DepthWrite True }', '"True" is read as Off', { renderState: { depthWrite: false } }],
  ['RenderState { LineWidth 3 }', 'always 1 pixel wide', { renderState: {} }],
])('"%s" loads with a warning', async (line, warning, technique) => {
  const { def, warnings } = await loadDef(withTechnique(line));
  expect(def.techniques).toMatchObject([technique]);
  expect(warnings).toEqual([expect.stringMatching(`^a.j3md:3: .*${warning}`)]);
});

test('a brace too few or too many at the end is a warning', async () => {
  expect((await loadDef(`MaterialDef A {\nTechnique { ${STAGES} }`)).warnings).toEqual([
    'a.j3md:1: the block of "MaterialDef A" is never closed.',
  ]);
  expect((await loadDef('MaterialDef A { }\n}')).warnings).toEqual([
    expect.stringMatching(/^a.j3md:2: .*closes nothing/),
  ]);
});

test.each([
  ['', 1, 'empty'],
  ['<!doctype html>', 1, 'should begin with "MaterialDef"'],
  ['\n{', 2, 'follows no statement'],
  ['Exception Use B instead\nMaterialDef A { }', 1, 'Use B instead'],
  ['MaterialDef A { }\nTechnique { }', 2, 'stands outside'],
  ['MaterialDef A {\ntechnique { } }', 2, 'not "technique"'],
  [withParameters('Colour Tint'), 3, 'not a parameter type'],
  [withParameters('#for i=0..2 ( $0 )'), 3, '#for without #endfor'],
  [withParameters('#for i=0..999999999 ( $0 )\nFloat X$i\n#endfor'), 3, 'characters produced by #for'],
  [withParameters('Int X : 99999999999'), 3, '32 bits'],
  [withParameters('Float'), 3, 'is not a parameter'],
  [withParameters('Int X : 1.5'), 3, 'whole number'],
  [withParameters('Float X : 1,5'), 3, 'one number'],
  [withParameters('Float X : 1e99'), 3, 'too large'],
  [withParameters('Color X : 1 1 1'), 3, '4 numbers'],
  [withParameters('Matrix3 X : 1'), 3, 'only be set from code'],
  [withTechnique('LightMode Many'), 3, 'not a light mode'],
  [withTechnique('VertexShader GLSL100'), 3, 'Write the shader as'],
  [withTechnique('Blend Alpha'), 3, 'no meaning in a Technique'],
  [withTechnique('RenderState { Stencil On }'), 3, 'not a render state'],
  [withTechnique('RenderState { Blend Soft }'), 3, 'AlphaAdditive'],
  [withTechnique('RenderState { PolyOffset 1 }'), 3, '2 numbers'],
])('%j is refused at line %i: %s', async (text, line, reason) => {
  const error = await loadDef(text).catch((caught) => caught);
  expect(error).toBeInstanceOf(AssetLoadError);
  expect(error).toMatchObject({ file: 'a.j3md', line, message: expect.stringContaining(reason) });
});
