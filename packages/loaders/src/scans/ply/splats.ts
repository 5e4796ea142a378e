import type { AssetInfo, Spatial } from '@engine/core';
import type { Splat } from '@engine/effects';
import type { Allowance } from '../../shared/limits.js';
import { refuse } from '../../shared/warnings.js';
import { buildSplats, COEFFICIENTS_BY_DEGREE, FLAT_HARMONIC, MOST_COEFFICIENTS, type SplatSource } from '../splats.js';
import type { Header } from './header.js';
import type { Table } from './table.js';

/** A compressed file gives the ranges of each run of this many splats. */
const CHUNK = 256;
const HALF_TURN_ABOUT_X = [1, 0, 0, 0];

export function loadPlySplats(
  file: AssetInfo,
  header: Header,
  tables: ReadonlyMap<string, Table>,
  allowance: Allowance,
): Spatial {
  const table = tables.get('vertex') as Table;
  const source = table.find('packed_position') ? compressedSplats(file, tables) : plainSplats(file, table);
  // Postshot and Brush mark antialiased splats in header comments.
  const antialiased = header.comments.some((comment) =>
    /^(postshot\.anti_aliasing\s*=\s*1|SplatRenderMode:\s*mip)/i.test(comment),
  );
  const [root, cloud] = buildSplats(file, { ...source, antialiased }, allowance);
  // Trainers have y down and z forward.
  cloud.setLocalRotation(HALF_TURN_ABOUT_X);
  return root;
}

function need(file: AssetInfo, table: Table | undefined, element: string, names: string): string[] {
  const missing = names.split(' ').filter((name) => !table?.find(name));
  return missing.length === 0
    ? names.split(' ')
    : refuse(file, `Its splats lack ${missing.join(', ')} in the element "${element}".`);
}

function plainSplats(file: AssetInfo, table: Table): SplatSource {
  const read = table.reader(need(file, table, 'vertex', 'x y z f_dc_0 f_dc_1 f_dc_2 rot_1 rot_2 rot_3 rot_0 opacity'));
  // Flat splats have two scales.
  const readScale = table.reader(
    table.find('scale_0 scale_1 scale_2') ?? need(file, table, 'vertex', 'scale_0 scale_1'),
  );
  const { coefficients, fillHarmonics } = harmonicsOf(file, table, 1, 0);
  const fill = (splat: Splat, index: number): void => {
    const [values, scales] = [read(index), readScale(index)];
    for (let i = 0; i < 3; i++) {
      splat.position[i] = values[i];
      splat.srgb[i] = 0.5 + FLAT_HARMONIC * values[3 + i];
      splat.scale[i] = i < scales.length ? Math.exp(scales[i]) : 0;
    }
    for (let i = 0; i < 4; i++) splat.rotation[i] = values[6 + i];
    splat.opacity = 1 / (1 + Math.exp(-values[10]));
    fillHarmonics(splat, index);
  };
  return { count: table.count, coefficients, fill };
}

/** PlayCanvas's form, which SuperSplat writes: four words for each splat. */
function compressedSplats(file: AssetInfo, tables: ReadonlyMap<string, Table>): SplatSource {
  const [table, chunks, shine] = [tables.get('vertex') as Table, tables.get('chunk') as Table, tables.get('sh')];
  const { count } = table;
  const rangeNames = (...names: string[]): string =>
    ['min', 'max'].flatMap((end) => names.map((name) => `${end}_${name}`)).join(' ');
  const read = table.reader(need(file, table, 'vertex', 'packed_position packed_scale packed_color packed_rotation'));
  const sizes = need(
    file,
    chunks,
    'chunk',
    `${rangeNames('x', 'y', 'z')} ${rangeNames('scale_x', 'scale_y', 'scale_z')}`,
  );
  // Early files have no ranges for colours.
  const colors = chunks.find(rangeNames('r', 'g', 'b'));
  const readRanges = chunks.reader([...sizes, ...(colors ?? [])]);
  if (chunks.count * CHUNK < count)
    refuse(file, `Its ${count} splats need ${Math.ceil(count / CHUNK)} chunks, but it has ${chunks.count}.`);
  if (shine && shine.count !== count) refuse(file, `It has ${count} splats, but harmonics for ${shine.count}.`);
  const { coefficients, fillHarmonics } = harmonicsOf(file, shine, 8 / 255, -4);

  const ranges = new Float64Array(18).fill(1, 15);
  const within = (range: number, share: number): number => ranges[range] + (ranges[range + 3] - ranges[range]) * share;
  const fill = (splat: Splat, index: number): void => {
    if (index % CHUNK === 0) ranges.set(readRanges(index / CHUNK));
    const words = read(index);
    for (let i = 0; i < 3; i++) {
      splat.position[i] = within(i, shareOf(words[0], i));
      splat.scale[i] = Math.exp(within(6 + i, shareOf(words[1], i)));
      splat.srgb[i] = within(12 + i, ((words[2] >>> (24 - 8 * i)) & 255) / 255);
    }
    splat.opacity = (words[2] & 255) / 255;
    unpackRotation(words[3], splat.rotation);
    fillHarmonics(splat, index);
  };
  return { count, coefficients, fill };
}

/** One of three numbers of 11, 10 and 11 bits, from 0 to 1. */
function shareOf(word: number, part: number): number {
  return part === 1 ? ((word >>> 11) & 1023) / 1023 : ((part === 0 ? word >>> 21 : word) & 2047) / 2047;
}

/** Two bits say which of w, x, y and z is the largest, and is left out. The others have ten bits each. */
function unpackRotation(word: number, rotation: number[]): void {
  const largest = word >>> 30;
  let rest = 1;
  for (let slot = 0; slot < 3; slot++) {
    const value = (((word >>> (20 - 10 * slot)) & 1023) / 1023 - 0.5) * Math.SQRT2;
    rotation[((slot < largest ? slot : slot + 1) + 3) % 4] = value;
    rest -= value * value;
  }
  rotation[(largest + 3) % 4] = Math.sqrt(Math.max(rest, 0));
}

/** A file has all the red coefficients, then the green and the blue ones. */
function harmonicsOf(
  file: AssetInfo,
  table: Table | undefined,
  scale: number,
  offset: number,
): { coefficients: number; fillHarmonics: SplatSource['fill'] } {
  let total = 0;
  while (total <= 72 && table?.find(`f_rest_${total}`)) total++;
  const coefficients = total / 3;
  if (!COEFFICIENTS_BY_DEGREE.includes(coefficients))
    refuse(file, `Its splats have ${total} of f_rest, not 0, 9, 24, 45 or 72.`);
  const length = 3 * Math.min(coefficients, MOST_COEFFICIENTS);
  const read = table?.reader(Array.from({ length }, (_, i) => `f_rest_${(i % 3) * coefficients + Math.floor(i / 3)}`));
  const fillHarmonics = ({ harmonics }: Splat, index: number): void => {
    const values = read?.(index) ?? [];
    for (let i = 0; i < length; i++) harmonics[i] = values[i] * scale + offset;
  };
  return { coefficients, fillHarmonics };
}
