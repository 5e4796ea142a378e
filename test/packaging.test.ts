import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packages, repository } from './workspace.js';

test('the root manifest, which a git URL installs, names every package and all that they depend on', () => {
  const { dependencies } = JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8'));
  const expected = Object.assign({}, ...packages.map(({ manifest }) => manifest.dependencies));
  for (const { name, manifest } of packages) expected[manifest.name] = `file:release/${name}`;
  expect(dependencies).toEqual(expected);
});

test("it names their commands too, which npm does not link for a package's own folders", () => {
  const { bin } = JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8'));
  const commands = packages.flatMap(({ name, manifest }) =>
    Object.entries(manifest.bin ?? {}).map(([command, path]) => [command, path.replace('./', `./release/${name}/`)]),
  );
  expect(bin).toEqual(Object.fromEntries(commands));
});
