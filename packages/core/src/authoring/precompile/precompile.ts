import type { AssetManager } from '../../assets/asset-manager.js';
import type { TechniqueRecord } from '../../gpu/compiler/record-variant.js';
import { compileMaterial } from './compile-material.js';

/** The result of `precompileMaterials`. */
export interface PrecompiledModules {
  /**
   * JavaScript modules by file name, to be put in one folder. A page imports `index.js` before it creates an engine, and
   * that fetches the others as they are needed. They suit only the version of `@engine/core` that wrote them.
   */
  readonly modules: ReadonlyMap<string, string>;
  /** Why a technique or variant was left out. A page that needs it will fetch the compiler. */
  readonly problems: readonly string[];
}

/** Compiles recorded variants ahead of time, for both backends. What a record leaves out is read from `assets`. */
export async function precompileMaterials(
  records: readonly TechniqueRecord[],
  assets: AssetManager,
): Promise<PrecompiledModules> {
  const modules = new Map<string, string>();
  const problems = new Set<string>();
  const skip = ({ material, technique }: TechniqueRecord, error: unknown): void => {
    problems.add(
      `The technique "${technique}" of ${material} is not compiled ahead of time. ${(error as Error).message}`,
    );
  };
  const entries: string[] = [];
  for (const label of new Set(records.map(({ material }) => material))) {
    const own = records.filter(({ material }) => material === label);
    const parts = Object.entries(await compileMaterial(label, own, assets, skip)).filter(([, value]) => value);
    const stem = `${label
      .replace(/^.*\/|\.j3md$/g, '')
      .replace(/\W+/g, '-')
      .slice(0, 40)}-${entries.length}`;
    for (const [part, value] of parts) modules.set(`${stem}-${part}.js`, `export default ${JSON.stringify(value)};\n`);
    const fetches = parts.map(([part]) => `${part}: () => import('./${stem}-${part}.js')`);
    entries.push(`  [${JSON.stringify(label)}]: { ${fetches.join(', ')} },\n`);
  }
  const index = `import { usePrecompiled } from '@engine/core';\n\nusePrecompiled({\n${entries.join('')}});\n`;
  return { modules: modules.set('index.js', index), problems: [...problems] };
}
