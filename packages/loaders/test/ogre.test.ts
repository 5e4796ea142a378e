import { AnimComposer, SkinningControl } from '@engine/animation';
import { describe, expect, test } from 'vitest';
import { boundsOf, load } from './support/loading.js';
import { expectMutationsHandled } from './support/mutations.js';

const near = (values) => values.map((value) => expect.closeTo(value, 4));
const vertex = (x, y) => `<vertex><position x="${x}" y="${y}" z="0"/><texcoord u="${x}" v="0.25"/></vertex>`;

const MESH = `
<?xml version="1.0"?>
<mesh>
  <sharedgeometry><vertexbuffer>
    ${[vertex(0, 0), vertex(1, 0), vertex(0, 2), vertex(1, 2)].join('\n')}
  </vertexbuffer></sharedgeometry>
  <submeshes>
    <submesh material="Sign/Glass" usesharedvertices="True"><faces><face v1="0" v2="1" v3="2"/></faces></submesh>
    <submesh material="Paint" usesharedvertices="true" operationtype="triangle_strip">
      <faces><face v1="0" v2="1" v3="2"/><face v1="3"/></faces>
    </submesh>
  </submeshes>
  <skeletonlink name="sign.skeleton"/>
  <boneassignments><vertexboneassignment vertexindex="2" boneindex="1" weight="1"/></boneassignments>
  <submeshnames><submeshname name="pane" index="0"/></submeshnames>
</mesh>`;

const SKELETON = `<skeleton>
  <bones>
    <bone id="1" name="top"><position x="0" y="1" z="0"/><rotation angle="1"><axis x="0" y="0" z="1"/></rotation></bone>
    <bone id="0" name="foot"><position x="0" y="0" z="0"/></bone>
  </bones>
  <bonehierarchy><boneparent bone="top" parent="foot"/></bonehierarchy>
  <animations><animation name="sway" length="4"><tracks><track bone="top"><keyframes>
    <keyframe time="0"/>
    <keyframe time="1"><translate x="0" y="0" z="3"/><rotate angle="${Math.PI / 2}"><axis x="0" y="0" z="1"/></rotate></keyframe>
  </keyframes></track></tracks></animation></animations>
</skeleton>`;

const SCRIPT = `// A comment { with a brace
material Paint {
  technique { pass {
    diffuse 1 0.5 0
    specular 0.1 0.2 0.3 1 40
    cull_hardware none
  } }
}
material Sign/Glass : Paint
{
  technique { pass {
    diffuse 0 0 1 0.5
    scene_blend alpha_blend
    texture_unit { texture my glass.tga 2d }
  } }
}`;

const SCENE = `<scene>
  <nodes><node name="post">
    <position x="10" y="0" z="0"/><scale x="2" y="2" z="2"/>
    <node><rotation qx="0" qy="0" qz="1" qw="0"/><entity name="first" meshFile="sign.mesh"/></node>
    <entity name="second" meshFile="sign.mesh"/>
    <light type="point"><position x="0" y="1" z="0"/><colourDiffuse r="1" g="0" b="0"/></light>
  </node></nodes>
  <environment><colourAmbient r="0.5" g="0.5" b="0.5"/></environment>
</scene>`;

const FILES = { 'a/sign.mesh.xml': MESH, 'a/sign.skeleton.xml': SKELETON, 'a/sign.material': SCRIPT };

test('submeshes get their faces, names and materials, with inheritance', async () => {
  const { geometries, warnings } = await load(FILES);
  expect(geometries.map(({ name, triangleCount }) => [name, triangleCount])).toEqual([
    ['pane', 1],
    ['Paint', 2],
  ]);
  const [glass, paint] = geometries.map(({ material }) => material);
  expect([paint.get('Diffuse'), paint.get('Shininess'), paint.transparent]).toEqual([[1, 0.5, 0, 1], 40, false]);
  expect([glass.get('Diffuse'), glass.get('Shininess'), glass.transparent]).toEqual([[0, 0, 1, 0.5], 40, true]);
  expect(glass.additionalRenderState.values).toMatchObject({ blend: 'Alpha', faceCull: 'Off' });
  expect(warnings).toEqual([expect.stringMatching(/placeholder.*a\/my glass\.tga/)]);
});

test('submeshes of the same vertices share the normals that the file lacks', async () => {
  const [one, other] = (await load(FILES)).geometries.map(({ mesh }) => mesh.getAttribute('Normal'));
  expect(one).toBe(other);
  expect([...one.read(3)]).toEqual([0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1]);
});

test('keys are relative to the bind pose', async () => {
  const { model, geometries } = await load(FILES);
  const composer = model.getControl(AnimComposer);
  expect(composer.getAnimClip('sway').length).toBe(4);
  composer.setCurrentAction('sway', { transitionLength: 0 });
  composer.update(2);
  model.getControl(SkinningControl).afterUpdate();
  expect([...geometries[0].deformer.mesh.readPositions().subarray(3, 9)]).toEqual(near([1, 0, 0, -1, 1, 3]));
});

describe('a material script', () => {
  const TRIANGLE = `<mesh><submeshes><submesh material="Red"><faces><face v1="0" v2="1" v3="2"/></faces>
    <geometry><vertexbuffer>${vertex(0, 0)}${vertex(1, 0)}${vertex(0, 1)}</vertexbuffer></geometry></submesh></submeshes></mesh>`;
  const pass = (lines, heading = '') => `technique\n{\npass ${heading}\n{\n${lines}\n}\n}`;
  const red = (body, heading = '') => `material Red ${heading}\n{\n${body}\n}\n`;
  const open = (script, files = {}) => load({ 'a.mesh.xml': TRIANGLE, 'a.material': script, ...files });
  const DIFFUSE = 'diffuse 0.75 0.25 0.5';

  test.each([
    ['decimal commas', red(pass('diffuse 0,75 0,25 0,5'))],
    ['comments that touch', red(pass(`${DIFFUSE}//red\nlighting on// lit\ndepth_write true/* a\nb */`))],
    ['CR line ends', red(pass(`// red\n${DIFFUSE}`)).replaceAll('\n', '\r')],
    ['a variable', red(`set $colour "0.75 0.25"\n${pass('diffuse $colour 0.5')}`)],
    ['a global variable', `set $green 0.25\n${red(pass('diffuse 0.75 $green 0.5'))}`],
    [
      "an heir's variable",
      `abstract material A {\nset $r 0\n${pass('diffuse $r .25 .5')}\n}\n${red('set $r 0.75', ': A')}`,
    ],
    ['an abstract pass', `abstract pass P { ${DIFFUSE} }\n${red(pass('', ': P'))}`],
    ['an import', `import * from "lib/base.material"\n${red('', ': Base')}`],
    [
      'blocks that pair off by name',
      `material A { technique a { pass { diffuse 0 0 0 } }\ntechnique b { } }\n${red(`technique b { }\ntechnique a { pass { ${DIFFUSE} } }`, ': A')}`,
    ],
  ])('is read with %s', async (_, script) => {
    const { material, warnings } = await open(script, { 'lib/base.material': `material Base {\n${pass(DIFFUSE)}\n}` });
    expect([material.get('Diffuse'), warnings]).toEqual([[0.75, 0.25, 0.5, 1], []]);
  });

  test("without an ambient colour gets jME's", async () => {
    expect((await open(red(pass(DIFFUSE)))).material.get('Ambient')).toEqual(near([0.2, 0.2, 0.2, 1]));
    expect((await open(red(pass('ambient 1 1 1')))).material.get('Ambient')).toEqual([1, 1, 1, 1]);
  });

  test('warns of what it lacks and of what is not drawn, by line', async () => {
    const { warnings } = await open(
      `import * from gone.material\n${red(pass('fragment_program_ref Toon { }'), ': Gone')}`,
    );
    expect(warnings).toEqual([
      expect.stringMatching(/^a.material:1: .*"gone.material" was not found/),
      expect.stringMatching(/^a.material:2: the material "Red" inherits nothing.*"Gone"/),
      'a.material:8: "fragment_program_ref" is not supported, and is ignored.',
    ]);
  });

  test('may inherit through a thousand materials, and no more', async () => {
    const chain = (length) =>
      `${red('', ': m1')}${Array.from({ length }, (_, i) => `material m${i + 1} : m${i + 2} {}\n`).join('')}` +
      `material m${length + 1} {\n${pass(DIFFUSE)}\n}`;
    expect((await open(chain(998))).material.get('Diffuse')[0]).toBe(0.75);
    await expect(open(chain(12_000))).rejects.toThrow('a.material:1: This material has more than 1000 ancestors');
  });
});

test('a scene places meshes and lights', async () => {
  const { model, geometries } = await load({ 'a/town.scene': SCENE, ...FILES });
  expect(boundsOf(model.getChild('first'))).toEqual(near([8, -4, 0, 10, 0, 0]));
  expect(boundsOf(model.getChild('second'))).toEqual(near([10, 0, 0, 12, 4, 0]));
  expect(new Set(geometries.map(({ mesh }) => mesh)).size).toBe(2);
  const [point, ambient] = model.localLights;
  expect([...point.position, point.color[1], ambient.color[0]]).toEqual([10, 2, 0, 0, 0.5]);
});

test('a mesh without its companions loads plain, with warnings', async () => {
  const { model, warnings } = await load({ 'sign.mesh.xml': MESH });
  expect(model.triangleCount).toBe(3);
  expect(warnings.join('\n')).toMatch(/no skeleton.*"Sign\/Glass" is plain.*sign\.material/s);
});

test('byte-order marks, UTF-16, CRLF and upper case change nothing', async () => {
  const untidy = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  const files = {
    'a/sign.MESH.XML': untidy(MESH),
    'a/sign.skeleton.xml': untidy(SKELETON),
    'a/sign.material': untidy(SCRIPT),
  };
  const { model, material } = await load(files);
  expect([model.triangleCount, model.getControl(AnimComposer).clipNames, material.get('Shininess')]).toEqual([
    3,
    ['sway'],
    40,
  ]);
});

test.each([
  ['a/sign.mesh.xml', 'v1="3"', 'v1="4"', 'sign.mesh.xml:13: <face> has 4 for v1, but there are only 4'],
  ['a/sign.mesh.xml', '</mesh>', '', 'The XML is truncated or corrupt'],
  ['a/sign.skeleton.xml', 'parent="foot"', 'parent="top"', 'sign.skeleton.xml:6: <boneparent> closes a cycle'],
  ['a/sign.material', 'material Paint {', 'material Paint : Sign/Glass {', 'inherits from itself'],
])('a fault in %s is named: %s as %s', async (path, from, to, message) => {
  await expect(load({ ...FILES, [path]: FILES[path].replace(from, to) })).rejects.toThrow(message);
});

test('damage gives a whole model or a named error', async () => {
  const files = { 'a/town.scene': SCENE, ...FILES };
  for (const target of Object.keys(files)) await expectMutationsHandled(files, { target, rounds: 120 });
});
