import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packages } from './workspace.js';

const entries = packages.flatMap(({ folder, manifest }) =>
  Object.keys(manifest.exports).map((entry) => ({
    specifier: manifest.name + entry.slice(1),
    types: join(folder, manifest.exports[entry].types),
    folder,
  })),
);

// In a Node of its own, on the built files, with no bundler to paper over anything.
test.each(entries)('$specifier imports under Node and has declarations', ({ specifier, types, folder }) => {
  const script = `console.log(typeof await import('${specifier}'))`;
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', script], { cwd: folder });
  expect(String(output).trim()).toBe('object');
  expect(existsSync(types)).toBe(true);
});
