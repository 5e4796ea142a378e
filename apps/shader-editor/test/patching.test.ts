import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { AssetManager } from '@engine/core';
import { NodeLibrary, writeGraph } from '@engine/core/nodes';
import { diffLines } from 'diff';
import { describe, expect, test } from 'vitest';
import { loadCatalog } from '../src/model/catalog.js';
import { Draft } from '../src/model/draft.js';
import { SAMPLES } from '../src/model/samples.js';
import { patchMaterial, readMaterial } from '../src/model/text/material-text.js';

const corpus = resolve(import.meta.dirname, '../../..', process.env.ENGINE_CORPUS || '../shared/corpus');
const assets = new AssetManager();
const catalog = await loadCatalog(assets, []);
const library = new NodeLibrary(assets);
await library.load(catalog.flatMap(({ path }) => path ?? []));
const entry = (title) => catalog.find((each) => each.title === title);

const LIBRARY = 'Common/MatDefs/ShaderNodes/Library';
const BY_HAND = `// Copyright © the author. {All rights reserved};
// SPDX-License-Identifier: BSD-3-Clause

MaterialDef By Hand
{
\tMaterialParameters {
\t\t// The paint
\t\tColor   Diffuse (Color) : 1.0 0.5 0.0 1.0 // warm
\t\tFloat Level:0.50;
\t\tTexture2D Map (DiffuseMap) -LINEAR
\t}
\tMaterialParameters { Boolean Night; Float Spare : 2 }

\tTechnique Default {
\t\tLightMode Disable
\t\tFragmentShaderNodes {
\t\t\t// Measures it
\t\t\tShaderNode Size {
\t\t\t\tDefinition: Length: ${LIBRARY}/Vector.glsllib
\t\t\t\tInputMapping {
\t\t\t\t\tvalue=MatParam.Diffuse.rgb; // not alpha
\t\t\t\t}
\t\t\t}
\t\t\tShaderNode Lost { Definition : Lost : Mine/Lost.frag; InputMappings { tint = MatParam.Diffuse.rgb } }
\t\t\tShaderNode Out {
\t\t\t\tDefinition : UnlitOutput : ${LIBRARY}/Unlit.frag
\t\t\t\tInputMappings {
\t\t\t\t\tbaseColor = MatParam.Diffuse.rgb
\t\t\t\t\talpha = %%0.5%% : Night
\t\t\t\t} {
\t\t\t\t\tcutoff = %%0.1%%
\t\t\t\t}
\t\t\t\tOutputMappings { Global.color = color }
\t\t\t}
\t\t}
\t\tRenderState {
\t\t\tBlend Alpha // see-through
\t\t\tDepthWrite Off
\t\t}
\t\tDefines { }
\t\tVertexShaderNodes { ShaderNode Place { Definition : VertexOutput : ${LIBRARY}/Vertex.vert; OutputMappings { Global.position = position } } }
\t}

\tTechnique PreShadow {
\t\tVertexShader GLSL100 GLSL150 :   Mine/Shadow.vert
\t\tFragmentShader GLSL100 GLSL150 : Mine/Shadow.frag
\t\tDefines {
\t\t\tNIGHT:Night
\t\t}
\t}
} // The end
`;
const LOOPED = BY_HAND.replace(
  '\t\tFloat Level',
  '\t\t#for i=0..3 ( $0 )\n\t\tFloat Weight$i : 1 // one each\n\t\t#endfor\n$&',
).replace('\t\t\tNIGHT', '#for i=0..3 ( $0 )\n\t\t\tWEIGHT_$i : Weight$i\n#endfor\n$&');
const ON_ONE_LINE = BY_HAND.replace(/\/\/.*/g, '').replace(/\s*\n\s*/g, '; ');

function edited(text, change) {
  const graph = readMaterial(text, 'a.j3md');
  const draft = new Draft(graph, 0, library);
  change(draft);
  const patched = patchMaterial(text, graph, draft.graph);
  expect(writeGraph(readMaterial(patched, 'a.j3md'))).toBe(writeGraph(draft.graph));
  return patched;
}

const opened = (text) => edited(text, (draft) => draft.tidy(true));
const withoutNotes = (text) =>
  text.replace(/^\/\/ @card .*(\r\n?|\n)/gm, '').replace(/( \/\/)? @position \S+ \S+/g, '');
const changesOf = (text, change) =>
  diffLines(text, withoutNotes(edited(opened(text), change))).flatMap(({ added, removed, value }) =>
    added || removed ? (added ? '+' : '-') + value : [],
  );

describe.each([
  ['LF', (text) => text],
  ['CRLF and a byte-order mark', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
  ['CR', (text) => text.replaceAll('\n', '\r')],
])('with %s', (_, spell) => {
  test.each([BY_HAND, LOOPED])('opening adds only notes, and a value changes only its own characters: %#', (source) => {
    const text = opened(spell(source));
    expect(withoutNotes(text)).toBe(spell(source));
    expect(opened(text)).toBe(text);
    expect(edited(text, (draft) => draft.setDefault('MatParam.Level', [0.25]))).toBe(text.replace(':0.50', ':0.25'));
    const grown = edited(text, (draft) => draft.add(entry('Noise'), [0, 0]));
    expect(new Set(grown.match(/\r\n?|\n/g)).size).toBe(1);
  });
});

test.each([
  [
    (draft) => draft.setDefault('MatParam.Diffuse', [0, 0, 1, 1]),
    '\t\tColor   Diffuse (Color) : 1.0 0.5 0.0 1.0 // warm\n',
    '\t\tColor   Diffuse (Color) : 0 0 1 1 // warm\n',
  ],
  [
    (draft) => draft.setDefault('MatParam.Diffuse', undefined),
    '\t\tColor   Diffuse (Color) : 1.0 0.5 0.0 1.0 // warm\n',
    '\t\tColor   Diffuse (Color) // warm\n',
  ],
  [
    (draft) => draft.rename('MatParam.Map', 'Rock'),
    '\t\tTexture2D Map (DiffuseMap) -LINEAR\n',
    '\t\tTexture2D Rock (DiffuseMap) -LINEAR\n',
  ],
  [(draft) => draft.setValue('Out', 'cutoff', [0.2]), '\t\t\t\t\tcutoff = %%0.1%%\n', '\t\t\t\t\tcutoff = %% 0.2 %%\n'],
  [
    (draft) => draft.setRenderState('Blend', 'Additive'),
    '\t\t\tBlend Alpha // see-through\n',
    '\t\t\tBlend Additive // see-through\n',
  ],
  [(draft) => draft.rename('Size', 'Reach'), '\t\t\tShaderNode Size {\n', '\t\t\tShaderNode Reach {\n'],
  [
    // The swizzles of the other nodes stay as they were written.
    (draft) => draft.connect({ source: 'Size', sourceHandle: 'result', target: 'Out', targetHandle: 'baseColor' }),
    '\t\t\t\t\tbaseColor = MatParam.Diffuse.rgb\n',
    '\t\t\t\t\tbaseColor = Size.result.xxx\n',
  ],
])('an edit changes one line: %#', (change, old, line) => {
  expect(changesOf(BY_HAND, change)).toEqual([`-${old}`, `+${line}`]);
});

test("what is added takes the file's indentation, and what moves takes its comments along", () => {
  expect(changesOf(BY_HAND, (draft) => draft.setValue(draft.add(entry('Value'), [0, 0]), 'value', [2]))).toEqual([
    `+\t\t\tShaderNode Value {\n\t\t\t\tDefinition : Value : ${LIBRARY}/Input.glsllib\n\t\t\t\tInputMappings {\n\t\t\t\t\tvalue = %% 2.0 %%\n\t\t\t\t}\n\t\t\t}\n`,
  ]);
  const size = BY_HAND.slice(BY_HAND.indexOf('\t\t\t// Measures'), BY_HAND.indexOf('\t\t\tShaderNode Lost'));
  const link = { source: 'Size', sourceHandle: 'result', target: 'Place', targetHandle: 'displacement' };
  expect(edited(BY_HAND, (draft) => draft.connect(link)).split('VertexShaderNodes')[1]).toContain(size);
  expect(edited(BY_HAND, (draft) => draft.remove(['Size']))).toBe(BY_HAND.replace(size, '\t\t\t// Measures it\n'));
});

test('what a loop makes can be moved, wired and copied, and a change to it is refused with its line', () => {
  const text = edited(opened(LOOPED), (draft) => {
    draft.move('MatParam.Weight1', [7, 8]);
    draft.duplicate(['MatParam.Weight1']);
    draft.connect({ source: 'MatParam.Weight2', sourceHandle: 'value', target: 'Out', targetHandle: 'cutoff' });
  });
  expect(text).toContain('\t\t#for i=0..3 ( $0 )\n\t\tFloat Weight$i : 1 // one each\n\t\t#endfor\n');
  expect(text).toContain('// @card MatParam.Weight1 @position 7 8\n');
  expect(() => edited(text, (draft) => draft.setDefault('MatParam.Weight1', [3]))).toThrow('the #for on line 9');
});

function randomEdit(draft, below) {
  const pick = (list) => list[below(list.length)];
  const { cards, links } = draft.board();
  const free = cards.filter(({ id }) => !/^MatParam.Weight\d$/.test(id));
  const [card, other] = [pick(free), pick(cards)];
  const [input, output] = [pick(card?.inputs ?? [])?.name, pick(other?.outputs ?? [])?.name];
  const connect = () =>
    input && output && draft.connect({ source: other.id, sourceHandle: output, target: card.id, targetHandle: input });
  const edits = [
    () => draft.add(pick(catalog), [below(900), below(900)]),
    connect,
    connect,
    connect,
    () => input && draft.setValue(card.id, input, [below(100) / 8]),
    () => draft.setDefault(card.id, pick([undefined, [below(9)]])),
    () => draft.disconnect(links.filter(() => below(4) === 0)),
    () => draft.remove([card.id]),
    () => draft.duplicate([card.id, other.id]),
    () => draft.rename(card.id, `Name${below(1e6)}`),
    () => draft.move(other.id, [below(900), -below(900)]),
    () => Object.assign(draft.parameter(card.id) ?? {}, { range: [0, below(9)], linear: below(2) === 0 }),
    () => Object.assign(draft.node(card.id) ?? {}, { condition: pick([undefined, 'Night', '!Level']) }),
    () => output && draft.show(other.id, output),
    () => draft.setRenderState(pick(['Blend', 'FaceCull', 'DepthWrite']), pick([undefined, 'Off'])),
    () => Object.assign(draft.graph, { name: `My ${below(9)}` }),
  ];
  (card ? pick(edits) : edits[0])();
}

function editAtRandom(source, seeds) {
  const start = opened(source);
  for (let seed = 1; seed <= seeds; seed++) {
    let state = seed * 7919;
    const below = (limit) => {
      state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
      return Math.floor((state / 2 ** 32) * limit);
    };
    let text = start;
    for (let step = 0; step < 25; step++) text = edited(text, (draft) => randomEdit(draft, below));
    for (const kept of ['// Copyright © the author', '// The paint', '// The end', 'GLSL150 :   Mine/Shadow.vert'])
      expect(text.includes(kept)).toBe(source.includes(kept));
  }
}

const SEEDS = 4;

test.each([BY_HAND, LOOPED, ON_ONE_LINE])('after random edits, the text reads as the edited graph: %#', (text) => {
  editAtRandom(text, SEEDS);
});

test("the editor's own files keep their layout through random edits", async () => {
  editAtRandom(writeGraph(await SAMPLES[1].build()), SEEDS);
  const text = opened(writeGraph(await SAMPLES[0].build()));
  let expected: string;
  const patched = edited(text, (draft) => {
    draft.add(entry('Number Parameter'), [0, 0]);
    draft.connect({ source: 'Noise', sourceHandle: 'result', target: 'VertexOutput', targetHandle: 'displacement' });
    draft.setRenderState('Blend', 'Alpha');
    draft.remove(['Bump']);
    expected = writeGraph(draft.graph);
  });
  expect(patched).toBe(expected);
});

test.skipIf(!existsSync(corpus))('each node material of the corpus comes back with one line changed', () => {
  const texts = readdirSync(corpus, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.j3md'))
    .map((path) => readFileSync(join(corpus, path), 'utf8'))
    .filter((text) => text.includes('ShaderNodes'));
  expect(texts.length).toBeGreaterThanOrEqual(2);
  for (const text of texts) {
    expect(changesOf(text, () => {})).toEqual([]);
    for (const { name } of readMaterial(text, 'a.j3md').parameters.filter(({ type }) => type === 'Float')) {
      const changes = changesOf(text, (draft) => draft.setDefault(`MatParam.${name}`, [7]));
      expect(changes.map((line) => line.trim())).toEqual([
        expect.stringMatching(new RegExp(`^- +Float ${name}[^\n]*$`)),
        expect.stringMatching(new RegExp(`^\\+ +Float ${name} : 7$`)),
      ]);
    }
    editAtRandom(text, SEEDS);
  }
});
