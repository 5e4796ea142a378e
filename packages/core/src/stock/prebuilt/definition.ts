import type { AssetInfo, AssetLoader } from '../../assets/asset-loader.js';
import { MaterialDef } from '../../data/material/material-def.js';
import { DEFAULTS, NAME, PARAMETERS, TECHNIQUES } from './unshaded.generated.js';

export const PREBUILT_PATH = 'Common/MatDefs/Misc/Unshaded.j3md';

/** Gives what the parser made of the stock file at `PREBUILT_PATH`. It needs none of its bytes. */
export const PREBUILT_LOADER: AssetLoader = {
  extensions: [],
  load({ path, assets }: AssetInfo): MaterialDef {
    const parameters = PARAMETERS.map(([type, name, line]) => ({ name, type, linear: false, line }));
    const def = new MaterialDef({ name: NAME, path, assets, parameters, techniques: structuredClone(TECHNIQUES) });
    for (const [name, value] of Object.entries(DEFAULTS)) def.setDefault(name, value);
    return def;
  },
};
