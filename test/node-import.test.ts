import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { entries } from './workspace.js';

// In a Node of its own, on the built files, with no bundler to paper over anything.
test.each(entries)('$specifier imports under Node and has declarations', ({ specifier, types, folder }) => {
  const script = `console.log(typeof await import('${specifier}'))`;
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', script], { cwd: folder });
  expect(String(output).trim()).toBe('object');
  expect(existsSync(types)).toBe(true);
});
