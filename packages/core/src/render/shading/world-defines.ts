import type { WorldParameters } from '../../view/world-parameters.js';

type Files = ReadonlyMap<string, string>;

const macrosIn = new WeakMap<Files, readonly string[]>();

/** The `HAS_` macros of the world parameters that are set, as far as these shader files mention them. */
export function worldDefines(files: Files, world: readonly WorldParameters[]): Record<string, string> {
  const macros = macrosIn.get(files) ?? [...new Set([...files.values()].join('\n').match(/\bHAS_\w+/g))];
  macrosIn.set(files, macros);
  const set = macros.filter((macro) => world.some((parameters) => parameters.get(macro.slice(4))));
  return Object.fromEntries(set.map((macro) => [macro, '1']));
}
