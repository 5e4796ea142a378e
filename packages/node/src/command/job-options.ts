import { InvalidArgumentError } from '@engine/core';
import type { Selection } from './plan.js';

export const JOB_USAGE = `  --out <folder>         thumbnails, turntables or converted, unless given. For one model, also a file's name.
  --root <folder>        Outputs mirror the folders below it, and models read only files in it. The working folder.
  --shard <i/n>          Does only the i-th of n shares, counted from 1
  --force                Also does what is finished
  --timeout <seconds>    Gives up on a model that takes this long to load, to convert, or to draw one frame. 120`;

export const TEXT = { type: 'string' } as const;
/** Those of every command, as `parseArgs` takes them. */
export const JOB_OPTIONS = { out: TEXT, root: TEXT, shard: TEXT, force: { type: 'boolean' }, timeout: TEXT } as const;

export interface JobOptions {
  readonly selection: Selection;
  readonly timeoutSeconds: number;
}

type Values = Readonly<Record<string, string | boolean | undefined>>;

export interface CommandLine {
  readonly values: Values & {
    readonly out?: string;
    readonly root?: string;
    readonly shard?: string;
    readonly force?: boolean;
  };
  readonly positionals: readonly string[];
}

export function refuseOption(values: Values, name: string, wanted: string): never {
  throw new InvalidArgumentError(`--${name} takes ${wanted}, not "${values[name]}".`);
}

export function numberOption(values: Values, name: string, usual: number, least: number, most: number): number {
  const value = Number(`${values[name] ?? usual}`.trim() || Number.NaN);
  return value >= least && value <= most ? value : refuseOption(values, name, `a number from ${least} to ${most}`);
}

/** Outputs go to `folder` unless the line names another, and their names get `ending`. */
export function readJobOptions(command: string, line: CommandLine, folder: string, ending: string): JobOptions {
  const { values, positionals: patterns } = line;
  if (patterns.length === 0)
    throw new InvalidArgumentError(`Name some models, as in: engine-models ${command} models/`);
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(values.shard ?? '1/1') ?? []).slice(1).map(Number);
  if (!(index >= 1 && index <= count)) refuseOption(values, 'shard', 'a share from 1/n to n/n, such as 2/4');
  const { out = folder, root, force = false } = values;
  return {
    selection: { patterns, root, out, ending, force, shard: { index, count } },
    timeoutSeconds: numberOption(values, 'timeout', 120, 0.001, 86_400),
  };
}
