import type { AssetManager } from '@engine/core';
import type { TechniqueRecord, VariantRecord } from '@engine/core/authoring';
import { readRecords, writeRecords } from './record-file.js';

/** A macro that follows an animated number would otherwise fill the file, and every page's download. */
const MOST_VARIANTS = 256;

const nameOf = ({ material, technique, vertex, fragment }: TechniqueRecord): string =>
  JSON.stringify([material, technique, vertex, fragment]);
const textOf = (record: TechniqueRecord): string => JSON.stringify([nameOf(record), record.macros, record.files]);
/**
 * Identifies a variant. Its rewrite's output is left out: that follows from the rewrite's name, and only the latest
 * counts.
 */
const idOf = ({ defines, host }: VariantRecord): string => JSON.stringify([Object.entries(defines).sort(), host]);

/** Adds the variants that pages report to a file. */
export class VariantRecorder {
  readonly #file: string;
  readonly #openAssets: () => AssetManager;
  /** The texts that pages have compiled since the last edit. */
  readonly #inUse = new Set<string>();
  #last: Promise<unknown> = Promise.resolve();

  constructor(file: string, openAssets: () => AssetManager) {
    this.#file = file;
    this.#openAssets = openAssets;
  }

  /** Call it when any of the application's files has changed. */
  noteEdit(): void {
    this.#inUse.clear();
  }

  /** Resolves once the file has it. */
  add(report: TechniqueRecord): Promise<void> {
    const added = this.#last.then(() => this.#add(report));
    this.#last = added.catch(() => {});
    return added;
  }

  async #add(report: TechniqueRecord): Promise<void> {
    const record = await withoutAssets(report, this.#openAssets());
    const records = await readRecords(this.#file);
    const known = records.find((each) => textOf(each) === textOf(record));
    // New text under a known name is an edit, and inherits the old text's variants, unless the old text is still in
    // use.
    const replaced = known
      ? [known]
      : records.filter((each) => nameOf(each) === nameOf(record) && !this.#inUse.has(textOf(each)));
    this.#inUse.add(textOf(record));
    const all = [...replaced, record].flatMap(({ variants }) => variants);
    const variants = [...new Map(all.map((variant) => [idOf(variant), variant])).values()];
    if (JSON.stringify(variants) === JSON.stringify(known?.variants)) return;
    if (variants.length > MOST_VARIANTS) {
      throw new RangeError(
        `${record.material} has over ${MOST_VARIANTS} variants, so no more are recorded. Does a macro follow a number that keeps changing?`,
      );
    }
    await writeRecords(this.#file, [...records.filter((each) => !replaced.includes(each)), { ...record, variants }]);
  }
}

/** Leaves out what a build can read afresh from the engine or the asset folders, so that an edit there outdates nothing. */
async function withoutAssets(report: TechniqueRecord, assets: AssetManager): Promise<TechniqueRecord> {
  // An address is not ours to fetch.
  const load = async <T>(path: string, read: () => Promise<T>): Promise<T | undefined> =>
    path.includes(':') ? undefined : read().catch(() => undefined);
  const { material, technique, vertex, fragment, macros, variants } = report;
  const def = await load(material, () => assets.loadMaterialDef(material));
  const found = def?.techniques.find(
    ({ name, shaders }) => name === technique && shaders?.vertex === vertex && shaders.fragment === fragment,
  );
  const isAsset = found && `${found.defines.map(({ macro }) => macro)}` === `${macros}`;
  const files: [string, string][] = [];
  for (const [path, text] of Object.entries(report.files ?? {})) {
    if (text !== (await load(path, () => assets.loadText(path)))) files.push([path, text]);
  }
  const own = { macros: isAsset ? undefined : macros, files: files.length > 0 ? Object.fromEntries(files) : undefined };
  return { material, technique, vertex, fragment, ...own, variants };
}
