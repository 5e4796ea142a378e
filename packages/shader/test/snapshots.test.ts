// Each shader in snapshots/in shows one feature of the language, and snapshots/out holds what the emitters make of it.
// After a change that is meant, run `npx vitest run snapshots --update` and read the difference.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { emitGlsl } from '../src/glsl/index.js';
import { emitWgsl } from '../src/wgsl/index.js';
import { compile } from './support.js';

const EMITTERS = { glsl: emitGlsl, wgsl: emitWgsl };
const STAGES = { vert: 'vertex', frag: 'fragment' };

const pathOf = (path) => new URL(`./snapshots/${path}`, import.meta.url);
const inputs = readdirSync(pathOf('in'));
const cases = inputs.flatMap((file) => Object.keys(EMITTERS).map((language) => [file, language]));

test.each(cases)('%s as %s', async (file, language) => {
  const [feature, extension] = file.split('.');
  // Files of one name are the stages of one program. A stage that is left out is a trivial one.
  const sources = inputs
    .filter((input) => input.startsWith(`${feature}.`))
    .map((input) => [STAGES[input.split('.')[1]], readFileSync(pathOf(`in/${input}`), 'utf8')]);
  const output = EMITTERS[language](compile(Object.fromEntries(sources)));
  await expect(output[STAGES[extension]]).toMatchFileSnapshot(`./snapshots/out/${file}.${language}`);
});

test('every output has its input', () => {
  const expected = cases.map((parts) => parts.join('.'));
  expect(readdirSync(pathOf('out')).filter((file) => !expected.includes(file))).toEqual([]);
});
