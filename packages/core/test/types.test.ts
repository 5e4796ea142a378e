import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';

it.each(['struct', 'nodes', 'material'])('makes a wrong name or shape a type error: %s', (folder) => {
  const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin', 'tsc');
  const project = fileURLToPath(new URL(`${folder}/types`, import.meta.url));
  const { stdout, stderr, status } = spawnSync(process.execPath, [tsc, '--project', project], { encoding: 'utf8' });
  expect(stdout + stderr).toBe('');
  expect(status).toBe(0);
});
