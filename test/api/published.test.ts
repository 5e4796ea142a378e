import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

// A declaration that names an `@internal` member is an error in an application that does not set `skipLibCheck`.
test('the built declarations type-check on their own', { timeout: 120_000 }, () => {
  const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin', 'tsc');
  const project = join(import.meta.dirname, 'published');
  const run = spawnSync(process.execPath, [tsc, '--project', project, '--listFiles'], { encoding: 'utf8' });
  expect(run.stdout).toContain('core/dist/index.d.ts');
  expect(run.stdout.split('\n').filter((line) => line.includes('error TS'))).toEqual([]);
  expect(run.status).toBe(0);
});
