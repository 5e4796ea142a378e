import { type Stats, statSync } from 'node:fs';
import { isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import { AssetManager, InvalidArgumentError } from '@engine/core';
import { registerLoaders } from '@engine/loaders';
import { glob } from 'tinyglobby';

/** Which models a command works on, and where their outputs go. */
export interface Selection {
  /** Files, folders and globs. */
  readonly patterns: readonly string[];
  readonly root: string | undefined;
  /** A folder, or with the outputs' extension the file for a single model. */
  readonly out: string;
  /** Goes after the whole name of the model, so that `a.obj` and `a.fbx` keep apart. */
  readonly ending: string;
  readonly force: boolean;
  readonly shard: { readonly index: number; readonly count: number };
}

export interface Job {
  readonly root: string;
  /** From the root, with forward slashes. */
  readonly path: string;
  readonly output: string;
}

export interface Plan {
  readonly jobs: readonly Job[];
  /** How many models of this shard have an output that is no older than they are. */
  readonly finished: number;
  /** The patterns that name no model. */
  readonly unmatched: readonly string[];
}

/** What the asset manager calls a job's model. It reads a path as that of a URL. */
export function assetPathOf(path: string): string {
  if (path.includes('?'))
    throw new InvalidArgumentError('The path of an asset cannot hold a "?". Rename the file or folder.');
  return path.replaceAll('%', '%25');
}

export async function plan({ patterns, root, out, ending, force, shard }: Selection): Promise<Plan> {
  const assets = registerLoaders(new AssetManager());
  // A .j3o file may hold anything, and usually holds a model. Ogre's skeletons have nothing to show.
  const isModel = (file: string): boolean =>
    /\.j3o$/i.test(file) ||
    (assets.getLoader(file.replaceAll('?', '_'))?.type === 'model' && !/\.skeleton\.?xml$/i.test(file));
  const files = new Set<string>();
  const unmatched: string[] = [];
  for (const pattern of patterns) {
    const matches = await filesOf(pattern, isModel);
    if (matches.length === 0) unmatched.push(pattern);
    for (const file of matches) files.add(resolve(file));
  }
  const jobOf = (file: string): Job => {
    const home = rootOf(file, root);
    const path = relative(home, file).replaceAll(sep, '/');
    return { root: home, path, output: join(out, path + ending) };
  };
  if (out.toLowerCase().endsWith(ending.slice(ending.lastIndexOf('.'))) && !statOf(out)?.isDirectory()) {
    if (files.size > 1)
      throw new InvalidArgumentError(`--out names one file, but there are ${files.size} models. Name a folder.`);
    if (files.has(resolve(out))) throw new InvalidArgumentError('--out names the model itself. Name another file.');
    // An output that is named explicitly is always remade, since it may have come from another model.
    return { jobs: [...files].map((file) => ({ ...jobOf(file), output: out })), finished: 0, unmatched };
  }
  // A converted model is a model too, and a second run would find it.
  const outputs = new Set([...files].map((file) => resolve(jobOf(file).output)));
  const models = [...files].filter((file) => !outputs.has(file)).sort();
  // Split into shards before dropping finished work, so that a shard does not depend on the progress of the others.
  const share = models.filter((_, i) => i % shard.count === shard.index - 1);
  const jobs = share.flatMap((file): Job | [] => {
    const job = jobOf(file);
    const isFinished = (statOf(job.output)?.mtimeMs ?? -1) >= (statOf(file)?.mtimeMs ?? 0);
    return isFinished && !force ? [] : job;
  });
  return { jobs, finished: share.length - jobs.length, unmatched };
}

/** A name that exists is taken as it is, for files have brackets in their names too. */
async function filesOf(pattern: string, isModel: (file: string) => boolean): Promise<string[]> {
  const stats = statOf(pattern);
  if (stats && !stats.isDirectory()) return [pattern];
  const options = { absolute: true, ignore: '**/node_modules', cwd: stats ? pattern : '.' };
  return (await glob(stats ? '**' : pattern.replaceAll(sep, '/'), options)).filter(isModel);
}

/** An output's name must depend on its model alone, or another run would take it for a different model's. */
function rootOf(file: string, root: string | undefined): string {
  const way = relative(root ?? '.', file);
  if (!way.startsWith(`..${sep}`) && !isAbsolute(way)) return resolve(root ?? '.');
  if (root === undefined) return parse(file).root;
  throw new InvalidArgumentError(`${file} is not in ${resolve(root)}, the folder given as --root.`);
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    // A glob may be too long or too odd for a file name.
    return undefined;
  }
}
