import { emitWgsl } from '@engine/shader/wgsl';
import { describe, expect, test } from 'vitest';
import { compileTechnique, reloadShader, SHADER_EDIT_EVENT, watchShaders } from '../../src/authoring/index.js';
import { AssetManager, ShaderError } from '../../src/index.js';
import { createEngine, VERTEX } from '../support/headless-engine.js';
import { assetsOf, STAGES } from './support.js';

const library = (body) => `// Größe, naïve\nvec4 paint() {\n\treturn ${body};\n}\n`;
const FILES = {
  'a.j3m': '// Größe\nMaterial A : a.j3md {\n\tMaterialParameters {\n\t\tGloss : 2.5\n\t}\n}\n',
  'a.j3md': `// Größe\nMaterialDef A {\n\tMaterialParameters {\n\t\tFloat Gloss\n\t}\n\tTechnique { ${STAGES} }\n}\n`,
  'a.vert': VERTEX,
  'a.frag': '#import "outer.glsllib"\nvoid main() { gl_FragColor = paint(); }\n',
  'outer.glsllib': '\n#import "inner.glsllib"\n',
  'inner.glsllib': library('vec4(0.125)'),
};

const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each(
  Object.entries({
    'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    CR: (text) => text.replaceAll('\n', '\r'),
    'Latin-1': (text) => Buffer.from(text, 'latin1'),
    'other scripts': (text) => text.replace('Größe', '大きさ размер 🎨'),
    'UTF-16': (text) => utf16(`\ufeff${text}`),
    'UTF-16 without a mark': utf16,
    'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  }),
)('files with %s give the same material, shader and error', async (_, save) => {
  const load = async (files, encode) => {
    const { assets } = assetsOf(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, encode(text)])));
    const material = await assets.loadMaterial('a.j3m');
    const { program } = await compileTechnique(material.def, material.def.techniques[0]);
    return [material.get('Gloss'), emitWgsl(program)];
  };
  expect(await load(FILES, save)).toEqual([2.5, (await load(FILES, String))[1]]);
  await expect(load({ ...FILES, 'inner.glsllib': library('tint') }, save)).rejects.toMatchObject({
    line: 3,
    column: 9,
  });
});

async function show(files = FILES) {
  const context = await createEngine({ assets: assetsOf(files).assets });
  context.add('box', await context.engine.assets.loadMaterial('a.j3m'));
  const shown = async () =>
    (await context.draw()).draws.map(({ pipeline }) => emitWgsl(pipeline.shader.program).fragment).join();
  return { ...context, shown };
}

test('a fault two imports deep is reported in its own file, and the rest of the frame is drawn', async () => {
  const { engine, add, draw, errors } = await show({ ...FILES, 'inner.glsllib': library('tint') });
  add('sound', await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md'));
  const error = await engine.ready().catch((caught) => caught);
  expect(error).toBeInstanceOf(ShaderError);
  expect(error.message).toBe("inner.glsllib:3:9: 'tint' is not declared\n\treturn tint;\n\t       ^");
  expect((await draw()).draws).toHaveLength(1);
  expect(errors).toEqual([error]);
});

test.each(['a.vert', 'a.frag'])('of two missing imports, the first is reported when %s is slow', async (slow) => {
  const files = { ...FILES, 'a.vert': '\n#import "one"', 'a.frag': '#import "two"' };
  const assets = new AssetManager().registerLocator({
    describe: String,
    async locate(path) {
      if (path === slow) await new Promise((resolve) => setTimeout(resolve, 10));
      return files[path] && Buffer.from(files[path]);
    },
  });
  const def = await assets.loadMaterialDef('a.j3md');
  await expect(compileTechnique(def, def.techniques[0])).rejects.toThrow(/^a.vert:2:1: cannot import "one"/);
});

describe('reloading', () => {
  const edit = (body) => ({ path: 'inner.glsllib', text: library(body) });

  test('follows an edit to a library, and leaves other materials alone', async () => {
    const { engine, add, draw, shown, errors } = await show();
    add('other', await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md'));
    expect(await shown()).toContain('0.125');
    const before = (await draw()).draws.map(({ pipeline }) => pipeline);
    await reloadShader(engine, edit('vec4(0.25)'));
    expect(await shown()).toContain('0.25');
    expect((await draw()).draws.filter(({ pipeline }) => before.includes(pipeline))).toHaveLength(1);
    expect(errors).toEqual([]);
  });

  test('keeps the last good shader through a broken edit, also for objects that come later', async () => {
    const { engine, add, shown, drawnNames, errors } = await show();
    await shown();
    await reloadShader(engine, edit('vec4(0.25'));
    expect(await shown()).toContain('0.125');
    expect(errors).toMatchObject([{ file: 'inner.glsllib', line: 3 }]);
    add('later', await engine.assets.loadMaterial('a.j3m'));
    await shown();
    expect(drawnNames()).toEqual(['box', 'later']);

    await reloadShader(engine, { path: 'outer.glsllib', text: '#import "gone"' });
    expect(await shown()).toContain('0.125');
    expect(errors.at(-1).message).toContain('cannot import "gone"');

    await reloadShader(engine, { path: 'outer.glsllib', text: library('vec4(0.75)') });
    expect(await shown()).toContain('0.75');
    expect(await shown()).not.toContain('0.125');
  });

  test('mends a shader that never compiled', async () => {
    const { engine, shown } = await show({ ...FILES, 'inner.glsllib': library('tint') });
    expect(await shown()).toBe('');
    await reloadShader(engine, edit('vec4(0.25)'));
    await engine.ready();
    expect(await shown()).toContain('0.25');
  });

  test('watchShaders asks for missed edits, applies new ones, and stops', async () => {
    const { engine, shown } = await show();
    const [listeners, sent] = [new Set(), []];
    const stop = watchShaders(engine, {
      on: (_, listener) => listeners.add(listener),
      off: (_, listener) => listeners.delete(listener),
      send: (event) => sent.push(event),
    });
    expect(sent).toEqual([SHADER_EDIT_EVENT]);
    await shown();
    for (const listener of listeners) listener(edit('vec4(0.25)'));
    expect(await shown()).toContain('0.25');
    stop();
    expect(listeners.size).toBe(0);
  });
});
