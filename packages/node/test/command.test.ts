import { utimesSync } from 'node:fs';
import { basename, join, parse, relative } from 'node:path';
import { expect, test } from 'vitest';
import { assetPathOf, plan } from '../src/command/plan.js';
import { parseRenderOptions } from '../src/command/render-options.js';
import { folderWith } from './support/folder.js';

const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, '']));
const planOf = async (root, ...args) =>
  plan((await parseRenderOptions('thumbnail', ['--root', root, '--out', join(root, 'out'), ...args])).selection);
const pathsOf = ({ jobs }) => jobs.map(({ path }) => path);

test('folders and globs give their models once each, and a file is taken whatever its name', async () => {
  const models = ['a.FBX', 'a.obj', 'deep/[1].glb', 'deep/b.j3o', 'deep/c.mesh.xml'];
  const others = ['a.mtl', 'a.png', 'deep/c.skeleton.xml', 'node_modules/d.glb', '.git/e.glb', 'odd'];
  const root = folderWith(empty(...models, ...others));
  expect(pathsOf(await planOf(root, root, join(root, 'a.*')))).toEqual(models);
  expect(pathsOf(await planOf(root, join(root, '**/*.{obj,j3o}')))).toEqual(['a.obj', 'deep/b.j3o']);
  const { jobs, unmatched } = await planOf(root, join(root, 'deep/[1].glb'), join(root, 'odd'), join(root, '*.gltf'));
  expect(jobs.map(({ output }) => output)).toEqual([join(root, 'out/deep/[1].glb.png'), join(root, 'out/odd.png')]);
  expect(unmatched.map((pattern) => basename(pattern))).toEqual(['*.gltf']);
});

test('an output is finished unless its model is newer', async () => {
  const root = folderWith(empty('a.glb', 'b.glb', 'c.glb', 'out/a.glb.png', 'out/b.glb.png'));
  utimesSync(join(root, 'out/b.glb.png'), 0, 0);
  expect(await planOf(root, root)).toMatchObject({ jobs: [{ path: 'b.glb' }, { path: 'c.glb' }], finished: 1 });
  expect(pathsOf(await planOf(root, root, '--force'))).toHaveLength(3);
});

test('one model can go to a named file, which is never finished and never the model', async () => {
  const root = folderWith(empty('a.glb', 'b.glb', 'a.PNG', 'folder.png/kept'));
  const planFor = (models, out) => planOf(root, join(root, models), '--out', join(root, out));
  expect((await planFor('a.glb', 'a.PNG')).jobs).toEqual([{ root, path: 'a.glb', output: join(root, 'a.PNG') }]);
  expect((await planFor('a.glb', 'folder.png')).jobs[0].output).toBe(join(root, 'folder.png/a.glb.png'));
  await expect(planFor('*.glb', 'a.png')).rejects.toThrow('there are 2 models');
  await expect(planFor('a.PNG', 'a.PNG')).rejects.toThrow('the model itself');
});

test.skipIf(process.platform === 'win32')('a model with a "?" in its name is not passed over in silence', async () => {
  const root = folderWith(empty('why?.glb'));
  const [path] = pathsOf(await planOf(root, root));
  expect(() => assetPathOf(path)).toThrow('cannot hold a "?"');
});

test('shards share out every model once, however far the others are', async () => {
  const root = folderWith(empty(...[...'abcdefg'].map((name) => `${name}.glb`), 'out/a.glb.png'));
  const shares = await Promise.all([1, 2, 3].map((i) => planOf(root, root, '--shard', `${i}/3`)));
  expect(shares.map((share) => pathsOf(share).join('').replaceAll('.glb', ''))).toEqual(['dg', 'be', 'cf']);
});

test('a model outside the working folder keeps its whole path, and one outside a given root is refused', async () => {
  const file = join(folderWith(empty('a.glb')), 'a.glb');
  const { jobs } = await plan((await parseRenderOptions('turntable', [file])).selection);
  expect(jobs[0].output).toBe(join('turntables', `${relative(parse(file).root, file)}.turntable.webp`));
  await expect(planOf(folderWith(), file)).rejects.toThrow('the folder given as --root');
});

test.each([
  ['--shard 0/4', '--shard takes'],
  ['--shard 5/4', '--shard takes'],
  ['--size 0', '--size takes'],
  ['--size 64x', '--size takes'],
  ['--size 8192', 'over 1 GiB'],
  ['--format jpg', 'webp, gif, png for a turntable'],
  ['--frames many', '--frames takes a number from 2'],
  ['--background sky', '--background takes a colour'],
  ['--sizes 4', '--sizes'],
])('%s is refused before any work', async (line, message) => {
  await expect(parseRenderOptions('turntable', ['a.glb', ...line.split(' ')])).rejects.toThrow(message);
});
