import { MaterialDef, setDefault } from '../../data/material/material-def.js';
import type { ShaderFiles } from '../../data/material/shader-files.js';
import { precompiledFor } from './catalog.js';
import type { ParsedDefinition } from './format.js';

/** Undefined unless the stock file at this path was parsed ahead of time. */
export function fetchParsedDefinition(path: string): Promise<ParsedDefinition> | undefined {
  const found = precompiledFor(path).find(({ definition }) => definition);
  return found?.definition?.().then((module) => module.default);
}

/** What the parser would make of the stock file, without the parser or the file. */
export function restoreDefinition(parsed: ParsedDefinition, path: string, assets: ShaderFiles): MaterialDef {
  const parameters = parsed.parameters.map(([type, name, line, linear]) => ({ name, type, linear: !!linear, line }));
  const techniques = structuredClone(parsed.techniques);
  const def = new MaterialDef({ name: parsed.name, path, assets, parameters, techniques });
  for (const [name, value] of Object.entries(parsed.defaults)) setDefault(def, name, value);
  return def;
}
