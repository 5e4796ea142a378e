import { expect, test } from 'vitest';
import { compile, j3sn, node } from './support.js';

const SOURCE = `#pragma ShaderNode count=12.0 tint=vec3(0.1, 0.0, 0.2)
vec3 Bands(vec2 uv, float count, vec3 tint, out float mask) {
  float taps[2];
  for (int i = 0; i < 2; i++) {
    taps[i] = uv[i] * count;
    if (taps[i] > 9.0) {
      mask = step(0.5, fract(taps[i]));
    }
  }
  return mix(vec3(1.0), tint, mask);
}

float later(float x) {
  return abs(x);
}`;

async function faultIn(text) {
  const fragment = node('A', 'Bands : N.frag', '', 'Global.color.rgb = result');
  const error = await compile({ fragment }, { 'N.frag': text }).then(
    () => undefined,
    (fault) => fault,
  );
  // A file that cannot be read is a fault of the node that names it.
  return error?.file === 'Test.j3md' && error.cause?.file === 'N.frag' ? error.cause : error;
}

const lineAt = (index) => SOURCE.slice(0, index).split('\n').length;
const spliced = (index, length, text) => SOURCE.slice(0, index) + text + SOURCE.slice(index + length);

test('a round or square bracket that is missing or doubled is reported on its line', async () => {
  expect(await faultIn(SOURCE)).toBeUndefined();
  for (const { index, 0: bracket } of SOURCE.matchAll(/[()[\]]/g)) {
    for (const text of [spliced(index, 1, ' '), spliced(index, 0, bracket)]) {
      expect.soft(await faultIn(text), text).toMatchObject({ file: 'N.frag', line: lineAt(index) });
    }
  }
  expect((await faultIn(SOURCE.replace('[i]));', '[i]);'))).problem).toBe("a ')' is missing before ';'.");
});

test('a missing brace is reported at its partner', async () => {
  expect(await faultIn(SOURCE.replace('\n    }', '\n'))).toMatchObject({
    line: 6,
    problem: "this '{' is never closed.",
  });
  expect(await faultIn(SOURCE.replace('9.0) {', '9.0)'))).toMatchObject({
    line: 8,
    problem: "this '}' closes nothing.",
  });
});

test("no typo in a pragma or a signature is reported outside the node's file, or in generated words", async () => {
  const head = SOURCE.slice(0, SOURCE.indexOf('{'));
  let found = 0;
  for (const { index, 0: word } of head.matchAll(/[\w.]+|\S/g)) {
    // Without these there is no such node, which is the fault of the material that asks for it.
    if (/^(#|pragma|ShaderNode|Bands)$/.test(word)) continue;
    for (const typo of [' ', `${word}x`, `${word} ${word}`]) {
      const text = spliced(index, word.length, typo);
      const fault = await faultIn(text);
      if (!fault) continue;
      found++;
      expect.soft(fault.file, text.split('{')[0] + fault.message).toBe('N.frag');
      expect.soft(fault.message).not.toMatch(/\b[AN]_\w/);
      if (lineAt(index) === 1) expect.soft(fault.line, fault.message).toBe(1);
    }
  }
  expect(found).toBeGreaterThan(70);
  expect(await faultIn(SOURCE.replace('uv, float', 'uv float'))).toMatchObject({ line: 2 });
  expect(await faultIn(SOURCE.replace('=12.0', '=vec2(12.0)'))).toMatchObject({ line: 1, port: 'count' });
});

test('a typo in the default of a .j3sn port is reported on its line', async () => {
  const files = { 'N.j3sn': j3sn('N', 'vec4 tint vec(1.0)', 'vec4 tint'), 'N.glsl': '' };
  await expect(compile({ fragment: node('A', 'N : N.j3sn', '', 'Global.color = tint') }, files)).rejects.toMatchObject({
    file: 'N.j3sn',
    line: 3,
    port: 'tint',
  });
});
