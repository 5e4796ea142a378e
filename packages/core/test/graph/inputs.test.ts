import { expect, test } from 'vitest';
import { Material, Texture2D } from '../../src/index.js';
import { defineTint } from '../support/headless-engine.js';
import { createScene, screenPass } from './support.js';

const reading = (sampler) =>
  new Material(
    defineTint({
      fragment: `uniform sampler2D ${sampler}; out vec4 color; void main() { color = texture(${sampler}, vec2(0.5)); }`,
    }),
  );
const textureOf = ({ bindGroups }, sampler) => bindGroups[1]?.textures[sampler]?.texture;
const colorOf = ({ target }) => target.descriptor.colors[0].texture;

test.each([
  ['normals', 'Normals Scene A B Present'],
  ['velocity', 'Velocity Scene A B Present'],
  ['opaqueColor', 'Opaque Opaque colour Transparent A B Present'],
  ['depthPyramid', 'Scene Depth pyramid A B Present'],
  ['history', 'Scene A B Remember color Present'],
  ['depthHistory', 'Scene A B Remember depth Present'],
])('%s is made once for all its readers, and not without one', async (input, passes) => {
  const { engine, graph, order, errors } = await createScene();
  expect(await order()).toEqual(['Scene']);
  const { textures } = engine.stats;
  graph.set(graph, [screenPass('A', ['color', input], ['color']), screenPass('B', ['color', input], ['color'])]);
  expect((await order()).join(' ')).toBe(passes);
  graph.remove(graph);
  expect([await order(), engine.stats.textures, errors]).toEqual([['Scene'], textures, []]);
});

test('a material gets an input by sampling it', async () => {
  const { add, draw, order, errors } = await createScene();
  const glass = add('glass', reading('g_OpaqueColor'));
  glass.queueBucket = 'Transparent';
  expect(await order()).toEqual(['Opaque', 'Opaque colour', 'Transparent', 'Present']);
  const { passes, mipmapped } = await draw();
  const copy = colorOf(passes[1]);
  expect([copy.descriptor.levels, mipmapped]).toEqual([7, [copy]]);
  expect(textureOf(passes[2].draws[0], 'g_OpaqueColor')).toBe(copy);
  glass.removeFromParent();
  expect([await order(), errors]).toEqual([['Scene'], []]);
});

test("the application's own world parameter comes before an input of its name", async () => {
  const { engine, add, order } = await createScene();
  engine.viewPort.worldParameters.set('Normals', new Texture2D({ width: 1, height: 1 }));
  add('own', reading('g_Normals'));
  expect(await order()).toEqual(['Scene']);
});

test("a pass that writes an input replaces the engine's", async () => {
  const { graph, order } = await createScene();
  graph.add(screenPass('Use', ['color', 'normals'], ['color'])).add(screenPass('Mine', [], ['normals']));
  expect(await order()).toEqual(['Mine', 'Scene', 'Use', 'Present']);
});

test('a pass reads what it wrote in the last frame', async () => {
  const { graph, draw, order, errors } = await createScene();
  graph.add(screenPass('Trail', ['trailHistory'], ['trail'])).add(screenPass('Use', ['trail'], ['color']));
  expect(await order()).toEqual(['Trail', 'Remember trail', 'Scene', 'Use']);
  const [trail, copy] = (await draw()).passes;
  expect(textureOf(trail.draws[0], 'g_TrailHistory')).toBe(colorOf(copy));
  expect(textureOf(copy.draws[0], 'm_Texture')).toBe(colorOf(trail));
  expect(errors).toEqual([]);
});

test('what a pass publishes reaches every material, and is withdrawn with it', async () => {
  const { engine, add, graph, draw } = await createScene();
  add('grass', reading('g_Wind'));
  const wind = screenPass('Wind', [], ['wind'], { publish: true });
  graph.add(wind);
  const [map, scene] = (await draw()).passes;
  expect(scene.draws.map((each) => textureOf(each, 'g_Wind'))).toContain(colorOf(map));
  graph.remove(wind);
  await draw();
  expect(engine.viewPort.worldParameters.names).toEqual([]);
});
