import { writeFile } from 'node:fs/promises';
import { BUILTIN_CASES } from '../differential/cases/builtins.js';
import { LANGUAGE_CASES } from '../differential/cases/language.js';
import { REFUSALS } from '../differential/cases/refusals.js';
import { fragmentCase, twinCase } from '../differential/cases/shapes.js';
import { STAGE_CASES } from '../differential/cases/stages.js';
import { TEXTURE_CASES } from '../differential/cases/textures.js';
import { generateCase } from '../differential/program-generator.js';
import type * as Differential from '../pages/differential.js';
import { expect, test } from '../support/test.js';

const FIRST_SEED = Number(process.env.ENGINE_FIRST_SEED ?? 1);
const PROGRAMS = Number(process.env.ENGINE_PROGRAMS ?? 60);
/** Each batch gets a new document, which bounds the browser's caches. */
const BATCH = 250;
/** The browser itself gets these wrong: docs/shaders.md says how. */
const BROWSER_FAULTS = [724, 3261, 4194, 4307, 4474, 4508, 4672];

for (let first = FIRST_SEED; first < FIRST_SEED + PROGRAMS; first += BATCH) {
  const count = Math.min(BATCH, FIRST_SEED + PROGRAMS - first);
  const title = `random programs ${first} to ${first + count - 1} give the browser's own pixels`;
  test(title, { tag: '@long' }, async ({ open }, info) => {
    test.setTimeout(60_000 + count * 5_000);
    const cases = Array.from({ length: count }, (_, index) => first + index)
      .filter((seed) => !BROWSER_FAULTS.includes(seed))
      .map((seed) => generateCase(seed));
    const faults = await (await open<typeof Differential>('differential')).compare(cases);
    for (const { name, vertex, fragment } of cases.filter(({ name }) =>
      faults.some((one) => one.startsWith(`${name}:`)),
    )) {
      await writeFile(info.outputPath(`${name}.vert`), vertex);
      await writeFile(info.outputPath(`${name}.frag`), fragment);
    }
    expect(faults, `The programs are in ${info.outputDir}`).toEqual([]);
  });
}

for (const [subject, cases] of Object.entries({
  'built-in functions': BUILTIN_CASES,
  'texture functions': TEXTURE_CASES,
  'blocks, attributes and varyings': STAGE_CASES,
  'statements, operators and legacy forms': LANGUAGE_CASES,
})) {
  test(`${subject} give the browser's own pixels`, async ({ open }) => {
    expect(await (await open<typeof Differential>('differential')).compare(cases)).toEqual([]);
  });
}

test('what the browser refuses, the compiler refuses', async ({ open }) => {
  const { verdicts } = await open<typeof Differential>('differential');
  expect(await verdicts([fragmentCase('sound', 'color = t;')])).toEqual([{ browser: true, compiler: true }]);
  const results = await verdicts(REFUSALS.map(([, program]) => program));
  const accepted = REFUSALS.map(([fault], index) => ({ fault, ...results[index] }));
  expect(accepted.filter(({ browser, compiler }) => browser || compiler)).toEqual([]);
});

test('the comparison notices a small difference on each backend', async ({ open }) => {
  const { compare } = await open<typeof Differential>('differential');
  const faults = await compare([
    twinCase('off', ['color = t;'], ['color = t + vec4(0, 0, 0, p == vec2(0.9375)) / 255.0;']),
  ]);
  expect(faults).toEqual([
    expect.stringContaining('webgl2: pixel 7, 7'),
    expect.stringContaining('webgpu: pixel 7, 7'),
  ]);
});
