import { MaterialDef, setDefault } from '../../data/material/material-def.js';
import type { ShaderFiles } from '../../data/material/shader-files.js';
import { DEFAULTS, NAME, PARAMETERS, TECHNIQUES } from './unshaded.generated.js';

export const PREBUILT_PATH = 'Common/MatDefs/Misc/Unshaded.j3md';

/** What the parser would make of the stock file at `PREBUILT_PATH`, without the parser or the file. */
export function prebuiltDefinition(assets: ShaderFiles): MaterialDef {
  const parameters = PARAMETERS.map(([type, name, line]) => ({ name, type, linear: false, line }));
  const techniques = structuredClone(TECHNIQUES);
  const def = new MaterialDef({ name: NAME, path: PREBUILT_PATH, assets, parameters, techniques });
  for (const [name, value] of Object.entries(DEFAULTS)) setDefault(def, name, value);
  return def;
}
