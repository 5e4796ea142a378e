import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runCommand } from '../src/command.js';
import { folderOf } from './folder.js';

const stages = (fragment) => `VertexShader GLSL100 : a.vert; FragmentShader GLSL100 : ${fragment}`;

function material(fragment, { steps = '', more = '' } = {}) {
  return {
    'My Defs/a.j3md': `MaterialDef A {
      MaterialParameters { Boolean Fog; Boolean Rim; Int Steps ${steps}; Float Gloss }
      Technique { ${stages('a.frag')}; Defines { FOG : Fog; RIM : Rim; STEPS : Steps } }
      ${more} }`,
    'a.vert': 'attribute vec4 inPosition; void main() { gl_Position = inPosition; }',
    'a.frag': `void main() {\n${fragment}\n}`,
  };
}

async function run(command, files, ...args) {
  const [out, err] = [[], []];
  const output = { log: (line) => out.push(line), error: (line) => err.push(line) };
  const code = await runCommand([command, folderOf(files), ...args], output);
  return { code, out: out.join('\n'), err };
}

describe('check', () => {
  test('compiles kernels, and says which WebGL2 cannot run', async () => {
    const kernel = (body) => `#import "data.glsllib"\nvoid main() {\n${body}\n}`;
    const files = {
      'data.glsllib': 'layout(local_size_x = 8) in; buffer m_Data { uint data[]; };',
      'double.comp': kernel('data[gl_GlobalInvocationID.x] *= 2u;'),
      'count.COMP': kernel('atomicAdd(data[0], 1u);'),
    };
    const obstacle = 'count.COMP:3:1: atomicAdd\\(\\) .* cannot run on WebGL2';
    expect(await run('check', files)).toMatchObject({ code: 0, err: [expect.stringMatching(`^warning: ${obstacle}`)] });
    expect(await run('check', files, '--portable')).toMatchObject({
      code: 1,
      err: [expect.stringMatching(`^error: ${obstacle}`)],
    });
    expect(await run('check', { ...files, 'count.COMP': kernel('data[0] = 1.5;') })).toMatchObject({ code: 1 });
  });

  test('compiles the nodes of a technique, also those behind a condition', async () => {
    const files = {
      'a.j3md': `MaterialDef A { MaterialParameters { Boolean Rim }; Technique { FragmentShaderNodes {
        ShaderNode Glow { Definition : Glow : glow.frag; Condition : Rim
          InputMappings { level = %% LEVEL %% }; OutputMappings { Global.color = result } } } } }`,
      'glow.frag': '#pragma ShaderNode\nvec4 Glow(float level) { return vec4(level); }',
    };
    expect((await run('check', files)).err).toEqual([
      expect.stringMatching(/with Rim set: a.j3md:2: node "Glow": 'LEVEL'/),
    ]);
    const mended = { ...files, 'a.j3md': files['a.j3md'].replace('LEVEL', '0.5') };
    expect(await run('check', mended)).toMatchObject({ code: 0, err: [] });
  });

  test('lists every file, and goes on after a broken one', async () => {
    const files = {
      ...material('gl_FragColor = vec4(1);'),
      'bad.j3m': 'Material B : My Defs/a.j3md {\nMaterialParameters { Shine : 1 } }',
      'good.j3m': 'Material G : My Defs/a.j3md { }',
      'node_modules/other.j3md': 'not read',
    };
    expect(await run('check', files)).toEqual({
      code: 1,
      out: 'ok     My Defs/a.j3md\nFAILED bad.j3m\nok     good.j3m\n2 of 3 passed.',
      err: [expect.stringMatching(/^error: bad.j3m:2: .* no parameter "Shine"/)],
    });
    expect(await run('check', files, 'good.j3m')).toMatchObject({ code: 0, err: [] });
  });

  test.each([
    ['a fault in every variant, once', 'oops;', {}, 1, /^error: .*with no defines: a.frag:2:1: 'oops'/],
    ['a fault behind a define', '#ifdef RIM\noops;\n#endif', {}, 1, /^error: .*with Rim set: a.frag:3:1/],
    ['defines that exclude each other', '#if FOG && RIM\noops;\n#endif', {}, 0, /^warning: .*Rim cannot be set with/],
    [
      'a define that needs one and excludes another',
      '#if RIM && (FOG || !STEPS)\noops;\n#endif',
      {},
      0,
      /^warning: .*Rim cannot/,
    ],
    ['a macro that needs its default', 'int n = STEPS;', { steps: ': 4' }, 0, /^warning: .*defaults cannot be unset/],
    ['a default that does not compile', '#if STEPS\noops;\n#endif', { steps: ': 4' }, 1, /^error: .*with its defaults/],
    ['a missing file', '', { more: `Technique Glow { ${stages('gone.frag')} }` }, 1, /^error: .*Glow.*"gone.frag"/],
    [
      'a pass that needs a stock shader of an old jME',
      '',
      { more: `Technique GBuf { ${stages('Common/MatDefs/Old.frag')} }` },
      0,
      /^warning: .*GBuf: it cannot be forced/,
    ],
  ])('reports %s', async (_, fragment, options, code, message) => {
    expect(await run('check', material(fragment, options))).toMatchObject({
      code,
      err: [expect.stringMatching(message)],
    });
  });

  test('accepts a define that needs a later one, and passes over a technique that is never chosen', async () => {
    const files = material('#if FOG && !RIM\noops;\n#endif', { more: `Technique { ${stages('gone.frag')} }` });
    expect(await run('check', files)).toMatchObject({ code: 0, err: [] });
  });

  test.each([
    '',
    'Technique { }',
    'Technique { NoRender }',
    `Technique { ${stages('a.frag')}; GeometryShader GLSL150 : a.geom }`,
    `Technique GBuf { ${stages('Common/MatDefs/Old.frag')} }`,
  ])('fails a definition that cannot draw: "%s"', async (body) => {
    const { code, out, err } = await run('check', { ...material(''), 'My Defs/a.j3md': `MaterialDef A { ${body} }` });
    expect([code, out]).toEqual([1, 'FAILED My Defs/a.j3md\n0 of 1 passed.']);
    expect(err.at(-1)).toMatch(/^error: My Defs\/a.j3md has no technique that can draw/);
  });

  test('fails a material whose definition cannot draw', async () => {
    const files = { 'a.j3md': 'MaterialDef A { }', 'a.j3m': 'Material M : a.j3md { }' };
    expect(await run('check', files, 'a.j3m')).toMatchObject({ code: 1, err: [expect.stringMatching(/can draw/)] });
  });

  test('warns of a definition that draws only when forced', async () => {
    const files = { ...material(''), 'My Defs/a.j3md': `MaterialDef A { Technique Glow { ${stages('a.frag')} } }` };
    expect(await run('check', files)).toMatchObject({ code: 0, err: [expect.stringMatching(/no default technique/)] });
  });

  test('warns of a uniform that cannot hold its parameter', async () => {
    const files = { ...material(''), 'a.frag': 'uniform vec4 m_Gloss; void main() { gl_FragColor = m_Gloss; }' };
    expect((await run('check', files)).err).toEqual([expect.stringContaining('vec4 m_Gloss cannot hold a Float')]);
  });

  test('reads from the folders of libraries', async () => {
    const { 'a.vert': vertex, ...files } = material('');
    expect((await run('check', files)).code).toBe(1);
    expect((await run('check', files, '--assets', folderOf({ 'a.vert': vertex }))).code).toBe(0);
  });
});

test('print gives both languages, for the defaults or for what is set', async () => {
  const files = material('gl_FragColor = vec4(STEPS);', { steps: ': 41' });
  const { out } = await run('print', files, 'My Defs/a.j3md');
  expect(out).toMatch(/GLSL, vertex\n#version 300 es.*GLSL, fragment.*41.*@vertex.*WGSL, fragment.*41/s);
  const chosen = await run('print', files, 'My Defs/a.j3md', '--set', 'Steps=73', '--language', 'wgsl');
  expect(chosen.out).toContain('73');
  expect(chosen.out).not.toContain('#version');
});

test('types declares the parameters of each definition', async () => {
  const file = join(folderOf({}), 'materials.d.ts');
  expect((await run('types', material(''), '--out', file)).code).toBe(0);
  expect(readFileSync(file, 'utf8')).toMatch(
    /KnownMaterials {\s+"My Defs\/a.j3md": {\s+"Fog": "Boolean";.*"Steps": "Int";/s,
  );
});

test.each([
  [['check', {}], 'holds no .j3md'],
  [['check', {}, '--assets', 'no such folder'], 'is not a folder'],
  [['check', {}, '--fast'], '--fast'],
  [['polish', {}], 'engine-materials <command>'],
  [['print', material(''), 'My Defs/a.j3md', '--technique', 'Glow'], 'It has: Default'],
  [['print', material(''), 'My Defs/a.j3md', '--set', 'Steps'], 'needs a value'],
  [['print', material(''), 'My Defs/a.j3md', '--language', 'hlsl'], 'glsl or wgsl'],
])('bad arguments %# get a message', async (args, message) => {
  expect(await run(...args)).toMatchObject({ code: 1, err: [expect.stringContaining(message)] });
});
