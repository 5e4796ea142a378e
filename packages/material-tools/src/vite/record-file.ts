import { readFile, rename, writeFile } from 'node:fs/promises';
import { decodeText, EngineError } from '@engine/core';
import type { TechniqueRecord } from '@engine/core/authoring';

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;
const hasOnlyText = (value: unknown): boolean =>
  isObject(value) && Object.values(value).every((each) => typeof each === 'string');

export function isTechniqueRecord(value: unknown): value is TechniqueRecord {
  if (!isObject(value)) return false;
  const { material, technique, vertex, fragment, macros = [], files = {}, variants } = value;
  return (
    Array.isArray(macros) &&
    [[material, technique, vertex, fragment], macros, files].every(hasOnlyText) &&
    Array.isArray(variants) &&
    variants.every((variant) => isObject(variant) && hasOnlyText(variant.defines) && isObject(variant.host))
  );
}

/** A file that is missing or blank has none. */
export async function readRecords(file: string): Promise<TechniqueRecord[]> {
  try {
    const records: unknown = JSON.parse(decodeText(await readFile(file)).trim() || '[]');
    if (Array.isArray(records) && records.every(isTechniqueRecord)) return records;
    throw new Error('It is not a list of techniques');
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === 'ENOENT') return [];
    const remedy = 'Mend it, or delete it and use the application on the dev server again';
    throw new EngineError(
      `${file} cannot be read as a record of shader variants: ${(cause as Error).message}. ${remedy}.`,
      { cause },
    );
  }
}

/** Sorted, and with a line for each variant, so that the file does not depend on the order of use, and merges well. */
export async function writeRecords(file: string, records: readonly TechniqueRecord[]): Promise<void> {
  const techniques = records.map(({ variants, ...technique }) => {
    const lines = variants.map((variant) => `      ${JSON.stringify(variant)}`).sort();
    const head = JSON.stringify(technique, null, 2).slice(0, -2).replace(/^/gm, '  ');
    return `${head},\n    "variants": [\n${lines.join(',\n')}\n    ]\n  }`;
  });
  // A build that runs meanwhile must not see half a file.
  await writeFile(`${file}.tmp`, `[\n${techniques.sort().join(',\n')}\n]\n`);
  await rename(`${file}.tmp`, file);
}
