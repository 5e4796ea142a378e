import { AssetManager, MemoryLocator } from '@engine/core';
import { exportShaders } from '@engine/core/nodes';
import { registerLoaders } from '@engine/loaders';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { picturesOf } from '../src/model/files/needs.js';
import { NODE_TEMPLATE } from '../src/model/files/node-files.js';
import { setPicturePath } from '../src/model/files/pictures.js';
import { browser, picture } from './support.js';

const file = (name, content) => new File([content], name);
const yours = (tab) => tab.state().catalog.flatMap(({ category, title }) => (category === 'Yours' ? title : []));
const reds = (tab) => Promise.all(picturesOf(tab.state().graph).map(tab.red));

const LIBRARY = 'Common/MatDefs/ShaderNodes/Library';
const WALL = `\uFEFF// Licence\r
MaterialDef Stone Wall {\r
  MaterialParameters { Texture2D Rock : Rock/diffuse.tga; Texture2D Wood : Flip "Wood/diffuse.tga" }\r
  Technique {\r
    VertexShaderNodes { ShaderNode Place { Definition : VertexOutput : ${LIBRARY}/Vertex.vert; OutputMappings { Global.position = position } } }\r
    FragmentShaderNodes { ShaderNode Old { Definition : Old : Fx/Old.j3sn; OutputMappings { Global.color = color } } }\r
  }\r
  Technique PreShadow { VertexShader GLSL100 : Fx/Shadow.vert; FragmentShader GLSL100 : Common/MatDefs/Shadow/PreShadow.frag }\r
}\r
`;
const WALL_CODE = {
  'Fx/Old.j3sn': `ShaderNodeDefinitions { ShaderNodeDefinition Old { Type : Fragment
    Shader GLSL100: Fx/old one.frag // its code
    Output { vec4 color } } }`,
  'Fx/old one.frag': '#import "Lib/Grey.glsllib"\nvoid main() { color = grey(); }',
  'Lib/Grey.glsllib': 'vec4 grey() { return vec4(0.5); }',
  'Fx/Shadow.vert': 'void main() {}',
};
const wallFiles = () => [
  file('Wall.j3md', WALL),
  ...Object.entries(WALL_CODE).map(([path, text]) => file(path.split('/')[1], text)),
];

describe('pictures', () => {
  test('a second one of a name gets a path of its own, and the same one is shared', async () => {
    const tab = await browser().open();
    await tab.drop([picture('diffuse.tga', 10)]);
    await tab.drop([picture('diffuse.tga', 20), picture('Diffuse.tga', 30), picture('diffuse.tga', 10)]);
    expect(picturesOf(tab.state().graph)).toEqual(
      ['diffuse', 'diffuse-2', 'Diffuse-3', 'diffuse'].map((name) => `Textures/${name}.tga`),
    );
    expect(await reds(tab)).toEqual([10, 20, 30, 10]);
    tab.saveMaterial();
    expect(tab.state().notice.text).toContain('Textures/diffuse-2.tga (your diffuse.tga)');

    // Two parameters show this one, so the other must keep it.
    await tab.drop([picture('diffuse.tga', 40)], 'MatParam.Diffuse');
    expect(await reds(tab)).toEqual([40, 20, 30, 10]);
  });

  test('a new version takes its place, and undo brings the old one back, also after a reload', async () => {
    let tab = await browser().open();
    await tab.drop([picture('diffuse.tga', 10)]);
    await tab.drop([picture('diffuse.tga', 20)], 'SampleTexture');
    expect([picturesOf(tab.state().graph), await reds(tab)]).toEqual([['Textures/diffuse.tga'], [20]]);
    tab = await tab.reload();
    await tab.undo();
    expect(await reds(tab)).toEqual([10]);
    await tab.redo();
    await tab.applyEdit((draft, files) => setPicturePath(draft.parameter('MatParam.Diffuse'), files, 'Maps/rock.tga'));
    expect(await tab.red('Maps/rock.tga')).toBe(20);
  });
});

test('the zip has all that a material needs at its paths, and opens again', async () => {
  const tab = await browser().open();
  await tab.drop([...wallFiles(), picture('diffuse.tga', 10)]);
  expect(tab.state().notice).toBeUndefined();
  tab.saveArchive();
  expect(tab.state().notice.text).toBe('Saved Wall.zip without Wood/diffuse.tga, which the editor was not given.');
  await tab.drop([picture('diffuse.tga', 20)]);
  expect(await reds(tab)).toEqual([10, 20]);

  const saved = tab.saveMaterial();
  const paths = ['Rock/diffuse.tga', 'Wood/diffuse.tga', ...Object.keys(WALL_CODE)];
  for (const path of paths) expect(tab.state().notice.text).toContain(path);
  expect(saved.name).toBe('Wall.j3md');
  expect(
    Buffer.from(await saved.arrayBuffer())
      .toString()
      .replace(/ \/\/ @.*|\/\/ @card.*\r\n/g, ''),
  ).toBe(WALL);

  const zip = tab.saveArchive();
  const entries = unzipSync(new Uint8Array(await zip.arrayBuffer()));
  expect(Object.keys(entries).sort()).toEqual(['Wall.j3md', ...paths].sort());
  const assets = new AssetManager().registerLocator(new MemoryLocator(entries));
  registerLoaders(assets);
  expect((await exportShaders(await assets.loadMaterialDef('Wall.j3md'))).glsl.fragment).toContain('0.5');

  const inFolder = zipSync({ assets: entries, '__MACOSX/._Wall.j3md': strToU8('') });
  for (const archive of [zip, file('Folder.zip', inFolder)]) {
    const other = await browser().open();
    await other.drop([archive]);
    expect(other.state()).toMatchObject({ text: tab.state().text, checked: { problems: [] }, notice: undefined });
    expect(await reds(other)).toEqual([10, 20]);
  }
});

test('every dropped file is used or named', async () => {
  const tab = await browser().open();
  const triangle = 'mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n';
  const extras = [file('Second.j3md', WALL), file('b.obj', triangle), file('<b>.txt', ''), file('bad.zip', 'no')];
  const model = [file('a.obj', triangle), file('a.mtl', 'newmtl A')];
  await tab.drop([...wallFiles(), ...model, ...extras, picture('spare.tga', 1)]);
  expect(tab.state()).toMatchObject({ name: 'Wall.j3md', model: { name: 'a.obj' }, notice: { tone: 'error' } });
  for (const name of [...extras.map(({ name }) => name), 'spare.tga']) expect(tab.state().notice.text).toContain(name);
  expect(tab.state().notice.text).not.toMatch(/a\.mtl|Old/);

  await tab.drop([file('torn.tga', 'no'), file('Bands.glsl', NODE_TEMPLATE), picture('moss.tga', 5)]);
  expect(tab.state().notice.text).toMatch(/Added Bands.glsl.*torn.tga/s);
  expect([yours(tab), await tab.red('Textures/moss.tga')]).toEqual([['Old', 'Bands'], 5]);
});

test('a material that is mended gets the files that came with it', async () => {
  let tab = await browser().open();
  await tab.drop([file('Wall.j3md', `${WALL}}`), picture('diffuse.tga', 10)]);
  tab = await tab.reload();
  await tab.openMaterial({ ...tab.state().unopened, text: WALL });
  expect([tab.state().unopened, await tab.red('Rock/diffuse.tga')]).toEqual([undefined, 10]);
});

describe("a user's nodes", () => {
  test('a misspelt pragma, or none, is not announced as added', async () => {
    const tab = await browser().open();
    const typos = [
      '#pragma ShaderNod',
      '#pragma shadernode',
      '#pragma Shader Node',
      '#pragma ShaderNodes',
      '#prgama ShaderNode',
      'pragma ShaderNode',
    ];
    for (const typo of typos) {
      tab.useEditor.setState({ writing: undefined });
      await tab.drop([file('Bands.glsl', NODE_TEMPLATE.replace('#pragma ShaderNode', typo))]);
      const fault = `Bands.glsl:9: "${typo}" marks no node. Did you mean #pragma ShaderNode?`;
      expect(tab.state()).toMatchObject({ notice: { text: `Not added: ${fault}` }, writing: { fault }, past: [] });
    }
    await tab.drop([file('Plain.glsl', '// pragma ShaderNod\n#pragma optimize(on)\nfloat one() { return 1.0; }')]);
    expect(tab.state().notice).toMatchObject({
      text: expect.stringMatching(/^Plain.glsl holds no node/),
      tone: 'error',
    });
  });

  test('sound nodes of every kind pass the trial', async () => {
    const tab = await browser().open();
    const text = `uniform float m_Gain;
      #pragma ShaderNode
      bool Far(sampler2D a, samplerCube b, float taps[Count], out mat3 turn) { return taps[0] > m_Gain; }
      #pragma ShaderNode
      void Cut(float alpha) { if (alpha < m_Gain) discard; }`;
    const lift = '#pragma ShaderNode\nvoid Lift(inout vec3 at) { at.y += float(gl_VertexID); }';
    await tab.drop([file('Kinds.frag', text), file('Lift.vert', lift), ...wallFiles().slice(1, 4)]);
    expect(tab.state().notice).toEqual({ tone: 'info', text: expect.stringContaining('lists Far and Cut under') });
  });

  test('they are written, mended and removed in the editor, and each is a step', async () => {
    let tab = await browser().open();
    const write = (text) => {
      tab.useEditor.setState({ writing: { ...tab.state().writing, text } });
      return tab.applyNodeText();
    };
    tab.writeNewNode();
    await write(NODE_TEMPLATE.replace('count));', 'count);'));
    expect([tab.state().writing.fault, yours(tab)]).toEqual(["MyNodes.glsl:11: a ')' is missing before ';'.", []]);
    tab = await tab.reload();
    expect(tab.state().writing.text).toContain('count);');
    await write(NODE_TEMPLATE.replace('=12.0', '=twelve'));
    expect(tab.state().writing.fault).toMatch(/^MyNodes.glsl:9: count: 'twelve' is not declared/);
    await write(NODE_TEMPLATE);
    expect([tab.state().writing, yours(tab)]).toEqual([undefined, ['Bands']]);

    tab.editNodeFile('MyNodes.glsl');
    await write(tab.state().writing.text.replace('Bands(', 'Rings('));
    expect(yours(tab)).toEqual(['Rings']);
    tab.removeFile('MyNodes.glsl');
    await expect.poll(() => yours(tab)).toEqual([]);
    await tab.undo();
    await tab.undo();
    expect(yours(tab)).toEqual(['Bands']);

    tab.writeNewNode();
    tab.useEditor.setState({ writing: { ...tab.state().writing, path: 'MyNodes.glsl' } });
    await tab.applyNodeText();
    expect(tab.state().writing.fault).toContain('already');
  });
});
