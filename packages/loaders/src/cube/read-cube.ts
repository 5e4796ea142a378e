import { type AssetInfo, AssetLoadError } from '@engine/core';
import type { ColorGrid, ColorTable } from '@engine/effects';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** How many numbers follow each keyword. */
const KEYWORDS: Readonly<Record<string, number>> = {
  LUT_1D_SIZE: 1,
  LUT_3D_SIZE: 1,
  DOMAIN_MIN: 3,
  DOMAIN_MAX: 3,
  LUT_1D_INPUT_RANGE: 2,
  LUT_3D_INPUT_RANGE: 2,
};
const LARGEST = { '1D': 65536, '3D': 256 };

interface Setting {
  readonly numbers: number[];
  readonly line: number;
}

/** A file holds curves, a cube or, as Resolve writes them, curves and then a cube. */
export function readCube(file: AssetInfo): ColorTable {
  const fail = (reason: string, line?: number): never => {
    throw new AssetLoadError(file.path, reason, { line });
  };
  const { title, settings, values } = readLines(file, fail);

  const [curveSize, cubeSize] = (['1D', '3D'] as const).map((kind) => {
    const { numbers: [size] = [0], line } = settings.get(`LUT_${kind}_SIZE`) ?? {};
    if (line === undefined || (Number.isInteger(size) && size >= 2 && size <= LARGEST[kind])) return size;
    return fail(`LUT_${kind}_SIZE must be a whole number from 2 to ${LARGEST[kind]}, not ${size}.`, line);
  });
  const rows = curveSize + cubeSize ** 3;
  if (rows === 0) fail('It has neither LUT_3D_SIZE nor LUT_1D_SIZE, so it is no colour look-up table.');
  if (values.length !== 3 * rows) fail(`Its size calls for ${rows} rows of colours, but it has ${values.length / 3}.`);

  const gridOf = (kind: '1D' | '3D', size: number, first: number, end: number): ColorGrid => {
    const range = settings.get(`LUT_${kind}_INPUT_RANGE`);
    // The domain is that of the file's input, which the curves take if there are any.
    const domain = first === 0 ? [settings.get('DOMAIN_MIN'), settings.get('DOMAIN_MAX')] : [];
    const [min, max] = [0, 1].map((end) =>
      range ? Array<number>(3).fill(range.numbers[end]) : (domain[end]?.numbers ?? [end, end, end]),
    );
    if (min.some((least, i) => least >= max[i])) {
      fail(
        `The inputs must run upwards, not from ${min.join(' ')} to ${max.join(' ')}.`,
        (range ?? domain[1] ?? domain[0])?.line,
      );
    }
    return { size, values: Float32Array.from(values.slice(3 * first, 3 * end)), min, max };
  };
  return {
    title,
    ...(curveSize > 0 && { curves: gridOf('1D', curveSize, 0, curveSize) }),
    ...(cubeSize > 0 && { cube: gridOf('3D', cubeSize, curveSize, rows) }),
  };
}

function readLines(
  file: AssetInfo,
  fail: (reason: string, line: number) => never,
): { title: string; settings: Map<string, Setting>; values: number[] } {
  const settings = new Map<string, Setting>();
  const values: number[] = [];
  const unknown = new Set<string>();
  let title = '';
  for (const [index, whole] of file
    .text()
    .split(/\r\n?|\n/)
    .entries()) {
    const line = index + 1;
    // Old DOS programs end a text with Ctrl-Z.
    const text = whole.replace('\x1a', '').trim();
    if (/^title(\s|$)/i.test(text)) {
      title = /"(.*)"/.exec(text.slice(0, 1000))?.[1] ?? text.slice(5).trim();
      continue;
    }
    const words = text.split('#', 1)[0].split(/\s+/).filter(Boolean);
    if (words.length === 0) continue;
    const keyword =
      /^[a-z]/i.test(words[0]) && !/^(nan|inf)/i.test(words[0]) ? words.shift()?.toUpperCase() : undefined;
    if (keyword && !Object.hasOwn(KEYWORDS, keyword)) {
      if (unknown.size < 5 && !unknown.has(keyword))
        file.warn(`line ${line}: ${keyword.slice(0, 40)} is unknown, and is ignored.`);
      unknown.add(keyword);
      continue;
    }
    const count = keyword ? KEYWORDS[keyword] : 3;
    const numbers = words.map((word) => (NUMBER.test(word) ? Number(word) : Number.NaN));
    if (numbers.length !== count || !numbers.every((each) => Number.isFinite(Math.fround(each)))) {
      const shown = words.join(' ').slice(0, 60);
      fail(
        `${keyword ?? 'A row'} takes ${count === 1 ? 'a number' : `${count} numbers such as 0.5, with spaces between them`}, not "${shown}".`,
        line,
      );
    }
    if (!keyword) values.push(...numbers);
    else if (!settings.has(keyword)) settings.set(keyword, { numbers, line });
    else fail(`${keyword} was already given on line ${settings.get(keyword)?.line}.`, line);
  }
  return { title, settings, values };
}
