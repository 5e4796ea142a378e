import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { encodePng } from '@engine/testing/compare';
import type { Picture } from '@engine/testing/screenshot';
import { formatNumber, formatSummary, formatTable } from '../../apps/bench/src/statistics.js';
import { comparisonName, type Result, type Step } from './steps.js';

export interface Entry extends Result, Pick<Step, 'part' | 'name'> {
  readonly printed?: string;
}

const fenced = (text: string): string => `~~~~\n${text}\n~~~~`;

/** Rewrites its files after every step, so that a run which is cut off leaves all that it found. */
export class Report {
  readonly #folder: string;
  readonly #planned: number;
  readonly #entries: Entry[] = [];
  readonly #machine =
    `Node ${process.version} on ${process.platform} ${process.arch}, ${cpus().length} × ${cpus()[0]?.model}`;
  readonly #date = new Date().toISOString();

  constructor(folder: string, planned: number) {
    this.#folder = folder;
    this.#planned = planned;
    rmSync(join(folder, 'failures.png'), { force: true });
    this.#write();
  }

  get passed(): boolean {
    return this.#entries.every(({ status }) => status !== 'failed');
  }

  add(entry: Entry): void {
    this.#entries.push(entry);
    this.#write();
    const rows = this.#entries.flatMap(({ pictures }) => (pictures ? [pictures] : []));
    if (entry.pictures) this.#save('failures.png', encodePng(sheetOf(rows)));
  }

  summary(): string {
    const entries = this.#entries;
    const { adapter, note = '' } = entries[0] ?? {};
    const kind = adapter?.software ? 'a SOFTWARE rasteriser. This run says nothing about any GPU' : 'a GPU';
    const counts = (['conformance', 'scenes', 'benchmark'] as const).map((part) => [
      part,
      ...['passed', 'failed', 'skipped'].map((status) =>
        String(entries.filter((entry) => entry.part === part && entry.status === status).length),
      ),
    ]);
    return [
      `${adapter ? `The adapter is ${adapter.name}, ${kind}.` : 'No adapter has answered.'} ${note}`.trim(),
      ...(entries.length < this.#planned ? [`INCOMPLETE: ${entries.length} of ${this.#planned} steps have run.`] : []),
      formatTable([['Part', 'Passed', 'Failed', 'Skipped'], ...counts]),
    ].join('\n\n');
  }

  #write(): void {
    const entries = this.#entries;
    const failures = entries
      .filter(({ status }) => status === 'failed')
      .map(({ part, name, note, printed = '' }) => `### ${part} ${name}\n\n${fenced(`${note}\n${printed}`.trim())}`);
    const skips = entries.filter(({ status }) => status === 'skipped');
    const sections = {
      Failures: [
        entries.some(({ pictures }) => pictures) &&
          'failures.png has a row for each scene that was drawn wrongly: the reference, the picture, and the difference.',
        ...failures,
      ],
      Benchmark: [benchmarkTable(entries)],
      Scenes: [sceneTable(entries)],
      'Skipped, wholly or in part': [skips.map(({ part, name, note }) => `- ${part} ${name}. ${note}`).join('\n')],
      'Printed during the search for an adapter': [entries[0]?.printed && fenced(entries[0].printed)],
    };
    const body = Object.entries(sections).flatMap(([title, parts]) =>
      parts.some(Boolean) ? [`## ${title}`, ...parts.filter(Boolean)] : [],
    );
    const head = ['# GPU report', `${this.#date}. ${this.#machine}.`, this.summary()];
    this.#save('report.md', `${[...head, ...body].join('\n\n')}\n`);
    const steps = entries.map(({ pictures: _, ...entry }) => entry);
    const facts = { date: this.#date, machine: this.#machine, comparison: comparisonName, planned: this.#planned };
    this.#save('report.json', JSON.stringify({ ...facts, adapter: entries[0]?.adapter, steps }, null, 2));
  }

  #save(file: string, contents: string | Uint8Array): void {
    const path = join(this.#folder, file);
    writeFileSync(`${path}.partial`, contents);
    renameSync(`${path}.partial`, path);
  }
}

function benchmarkTable(entries: readonly Entry[]): string | undefined {
  const rows = entries.flatMap(({ name, timing }) => {
    if (!timing) return [];
    const { size, frames, drawCalls, cpu, whole, gpu, passes } = timing;
    const slowest = Object.entries(passes).sort(([, a], [, b]) => b - a);
    const named = slowest.slice(0, 3).map(([pass, time]) => `${pass} ${formatNumber(time)}`);
    const times = [formatSummary(cpu), formatSummary(whole), gpu ? formatSummary(gpu) : 'no timestamps'];
    return [[name, size, `${frames}`, `${drawCalls}`, ...times, named.join(', ')]];
  });
  if (rows.length === 0) return undefined;
  const head = ['Scene', 'Size', 'Frames', 'Draws', 'CPU', 'Whole frame', 'GPU', 'Slowest passes'];
  return `Milliseconds, as medians and quartiles. GPU is the sum of the passes' timestamps.\n\n${formatTable([head, ...rows])}`;
}

function sceneTable(entries: readonly Entry[]): string | undefined {
  const rows = entries.flatMap(({ name, status, differing }) =>
    differing === undefined ? [] : [[name, status, `${(100 * differing).toFixed(2)}%`]],
  );
  if (rows.length === 0) return undefined;
  return formatTable([['Scene', `By the ${comparisonName} comparison`, 'Pixels off by more than 4/255'], ...rows]);
}

/** One picture, because a remote job may hand back only a few files. */
function sheetOf(rows: readonly (readonly Picture[])[]): Picture {
  const [cellWidth, cellHeight] = (['width', 'height'] as const).map(
    (side) => 2 + Math.max(...rows.flat().map((picture) => picture[side])),
  );
  const [width, height] = [cellWidth * rows[0].length, cellHeight * rows.length];
  const data = new Uint8Array(4 * width * height);
  for (const [row, pictures] of rows.entries()) {
    for (const [column, picture] of pictures.entries()) {
      for (let y = 0; y < picture.height; y++) {
        const line = picture.data.subarray(4 * y * picture.width, 4 * (y + 1) * picture.width);
        data.set(line, 4 * ((row * cellHeight + y) * width + column * cellWidth));
      }
    }
  }
  return { width, height, data };
}
