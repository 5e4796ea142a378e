import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { repository } from '../workspace.js';
import { modulesOf } from './snippets.js';

const pagesIn = (folder) =>
  readdirSync(join(repository, folder)).flatMap((file) => (file.endsWith('.md') ? `${folder}/${file}` : []));
// The tutorial's files import one another, so a browser test compiles and runs them in a project.
const tutorial = pagesIn('docs/tutorial');
const pages = ['README.md', ...pagesIn('docs'), ...tutorial].map((path) => ({
  path,
  text: readFileSync(join(repository, path), 'utf8'),
}));

test('the code in the docs compiles against the built packages', { timeout: 120_000 }, () => {
  // Every package can be imported from there.
  const folder = join(repository, 'screenshot-tests', 'doc-code');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const { path, text } of pages.filter(({ path }) => !tutorial.includes(path))) {
    for (const [i, code] of modulesOf(text).entries())
      writeFileSync(join(folder, `${path.split('/').at(-1)}.${i}.ts`), code);
  }
  copyFileSync(join(import.meta.dirname, 'context.d.ts'), join(folder, 'context.d.ts'));
  const lib = ['ES2023', 'ESNext.Disposable', 'DOM', 'DOM.Iterable'];
  const compilerOptions = {
    target: 'ES2022',
    module: 'Preserve',
    lib,
    types: ['node'],
    strict: true,
    skipLibCheck: true,
    noEmit: true,
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));

  expect(readdirSync(folder).length).toBeGreaterThan(pages.length / 2);
  const tsc = join(repository, 'node_modules', 'typescript', 'bin', 'tsc');
  const { stdout, status } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], { cwd: folder, encoding: 'utf8' });
  expect(stdout).toBe('');
  expect(status).toBe(0);
});

test('links lead somewhere, and the README links to every page', () => {
  const linksOf = (text) => [...text.matchAll(/\]\((?!https?:|#)([^)#\s]+)[^)]*\)/g)].map(([, target]) => target);
  const broken = pages.flatMap(({ path, text }) =>
    linksOf(text.replace(/```.*?```|`[^`\n]*`/gs, ''))
      .filter((target) => !existsSync(join(repository, dirname(path), target)))
      .map((target) => `${path}: ${target}`),
  );
  expect(broken).toEqual([]);
  // The site's home page stands in for the README.
  const unlisted = pages.map(({ path }) => path).filter((path) => !linksOf(pages[0].text).includes(path));
  expect(unlisted).toEqual(['README.md', 'docs/index.md']);
});
