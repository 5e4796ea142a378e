import { AssetManager } from '@engine/core';
import { exportShaders, loadGraph, NodeLibrary, readGraph, writeGraph } from '@engine/core/nodes';
import { expect, test } from 'vitest';
import { loadCatalog, search } from '../src/model/catalog.js';
import { Draft } from '../src/model/draft.js';
import { assetsOf, userFile } from '../src/model/files/user-files.js';
import { CARD_WIDTH, freePlace, heightOf, viewShowing } from '../src/model/layout.js';
import { tryConnecting } from '../src/model/refusals.js';
import { blank, SAMPLES } from '../src/model/samples.js';
import { fromHex, readTextureValue, toHex, writeTextureValue } from '../src/model/values.js';

const assets = new AssetManager();
const catalog = await loadCatalog(assets, []);
const library = new NodeLibrary(assets);
await library.load(catalog.flatMap(({ path }) => path ?? []));

function link(output, input) {
  const [source, sourceHandle] = output.split(':');
  const [target, targetHandle] = input.split(':');
  return { source, sourceHandle, target, targetHandle };
}

async function draftWith(...titles) {
  const draft = new Draft(await blank(), 0, library);
  for (const title of titles)
    draft.add(
      catalog.find((entry) => entry.title === title),
      [0, 0],
    );
  return draft;
}

test.each(SAMPLES)('the sample $title compiles, and is laid out without overlap', async ({ build }) => {
  const draft = new Draft(await build(), 0, library);
  draft.tidy();
  expect((await exportShaders(await loadGraph(draft.graph, assets))).wgsl.fragment).toContain('@fragment');
  const { cards } = draft.board();
  for (const a of cards) {
    const below = cards.filter(
      (b) => b !== a && Math.abs(a.position[0] - b.position[0]) < CARD_WIDTH && b.position[1] >= a.position[1],
    );
    for (const b of below) expect(b.position[1]).toBeGreaterThanOrEqual(a.position[1] + heightOf(a));
  }
});

test('types follow the wires, there and back', async () => {
  const draft = await draftWith('Multiply', 'Noise', 'Color');
  const colorOf = () => draft.node('PBROutput').inputs[0].from;
  draft.connect(link('Multiply:result', 'PBROutput:baseColor'));
  draft.connect(link('Noise:result', 'Multiply:a'));
  expect(colorOf().swizzle).toBe('xxx');
  draft.connect(link('Color:result', 'Multiply:b'));
  expect(colorOf().swizzle).toBeUndefined();
  expect(
    draft
      .board()
      .links.map(({ source, type, label }) => `${source} ${type}${label}`)
      .sort(),
  ).toEqual(['Color vec3', 'Multiply vec3', 'Noise float']);
  draft.remove(['Color']);
  expect(colorOf().swizzle).toBe('xxx');
  expect(draft.check().problems).toEqual([]);
});

test.each([
  [
    'UV:uv',
    'PBROutput:baseColor',
    'takes a colour or 3D vector, but this wire carries a 2D vector. Put a Split and a Combine',
  ],
  ['MatParam.Picture:value', 'PBROutput:baseColor', 'Put a Sample Texture between them'],
  ['UV:u', 'SampleTexture:image', 'Connect a Texture Parameter'],
  ['Bump:result', 'VertexOutput:offset', 'Bump works on pixels'],
  ['Multiply:result', 'Add:b', 'loop'],
  [
    'UV:uv',
    'Add:a',
    'Multiply would then give a 2D vector, but it feeds Roughness of PBR Output, which takes a number',
  ],
])('a wire from %s to %s is refused', async (output, input, reason) => {
  const draft = await draftWith('UV', 'Texture Parameter', 'Sample Texture', 'Bump', 'Add', 'Multiply');
  expect(tryConnecting(draft, link('Add:result', 'Multiply:a'))).toBeUndefined();
  expect(tryConnecting(draft, link('Multiply:result', 'PBROutput:roughness'))).toBeUndefined();
  expect(tryConnecting(draft, link(output, input))).toContain(reason);
});

test('renaming and duplicating carry wires and conditions along', async () => {
  const draft = await draftWith('Number Parameter', 'Noise', 'Add');
  draft.connect(link('MatParam.Amount:value', 'Noise:scale'));
  draft.connect(link('Noise:result', 'Add:a'));
  draft.node('Add').condition = '!Amount';
  draft.rename('MatParam.Amount', 'Size');
  draft.rename('Noise', 'Clouds');
  expect(() => draft.rename('Add', 'Clouds')).toThrow('is taken');
  expect(() => draft.rename('Add', 'two words')).toThrow('only letters');
  expect(draft.duplicate(['Clouds', 'Add'])).toEqual(['Clouds2', 'Add2']);
  expect(draft.node('Add2').condition).toBe('!Size');
  expect(
    draft
      .board()
      .links.map(({ source, target }) => `${source} ${target}`)
      .sort(),
  ).toEqual(['Clouds Add', 'Clouds2 Add2', 'MatParam.Size Clouds', 'MatParam.Size Clouds2']);
  expect(draft.check().problems).toEqual([]);
});

test('a second node of one name can be told apart and renamed', async () => {
  const text = writeGraph((await draftWith('Noise', 'Add')).graph).replace('ShaderNode Add', 'ShaderNode Noise');
  const draft = new Draft(readGraph(text, 'a.j3md'), 0, library);
  expect(draft.check().problems).toHaveLength(1);
  draft.rename(draft.board().cards.at(-1).id, 'Sum');
  expect([draft.node('Noise').definition, draft.node('Sum').definition]).toEqual(['Noise', 'Add']);
  expect(draft.check().problems).toEqual([]);
});

test.each(['Global', 'MatParam', 'WorldParam', 'Attr'])('no node is given the name %s', async (name) => {
  const draft = await draftWith('Noise');
  expect(() => draft.rename('Noise', name)).toThrow('has a meaning of its own');
  const noise = catalog.find(({ title }) => title === 'Noise');
  expect(draft.add({ ...noise, definition: { ...noise.definition, name } }, [0, 0])).toBe(`${name}2`);
});

test('a colour input with no default shows an opaque colour', async () => {
  const text = '/** @input tint [color] */\n#pragma ShaderNode\nvec4 Own(vec4 tint) { return tint; }';
  const own = assetsOf(new Map([['Own.frag', userFile('Own.frag', text)]]));
  const ownLibrary = new NodeLibrary(own);
  await ownLibrary.load(['Own.frag']);
  const draft = new Draft(await blank(), 0, ownLibrary);
  draft.add((await loadCatalog(own, ['Own.frag']))[0], [0, 0]);
  expect(draft.board().cards.at(-1).inputs[0].value).toEqual([0, 0, 0, 1]);
});

test('cards that are added at one point cover no other, and the view moves just enough to show each', async () => {
  const draft = await draftWith();
  draft.tidy();
  const view = { x: 0, y: 0, zoom: 1 };
  for (const entry of catalog.slice(0, 20)) {
    const others = draft.board().cards;
    const id = draft.add(entry, [0, 0]);
    const height = heightOf(draft.board().cards.find((card) => card.id === id));
    const [x, y] = freePlace(others, [60, 60], height);
    draft.move(id, [x, y]);
    for (const card of others) {
      const [left, top] = card.position;
      expect(Math.abs(left - x) >= CARD_WIDTH || y >= top + heightOf(card) || top >= y + height).toBe(true);
    }
    const next = viewShowing({ x, y, width: CARD_WIDTH, height }, view, 390, 200);
    const [left, top] = [next.x + x * next.zoom, next.y + y * next.zoom];
    expect(Math.min(left, top, 390 - left - CARD_WIDTH * next.zoom, 200 - top - height * next.zoom)).toBeGreaterThan(0);
  }
  expect(viewShowing({ x: 50, y: 50, width: 200, height: 90 }, view, 390, 200)).toEqual(view);
});

test('the palette finds nodes by name, then by what their documentation says', () => {
  const titles = (query) => search(catalog, query).map(({ title }) => title);
  expect(titles('smoothstep')).toEqual(['Smooth Step']);
  expect(titles('rim light')).toEqual(['Fresnel']);
  expect(titles('Noise')[0]).toBe('Noise');
  expect(titles('colour ramp')).toEqual(['Gradient']);
});

test('every picked colour and texture path comes back as it was', () => {
  for (let byte = 0; byte < 256; byte++) {
    const hex = `#${byte.toString(16).padStart(2, '0').repeat(3)}`;
    expect(toHex(fromHex(hex))).toBe(hex);
  }
  const texture = { options: ['Flip', 'MagNearest'], path: 'Repeat me/Min rock.png' };
  expect(readTextureValue(writeTextureValue(texture))).toEqual(texture);
});
