import { files as probes } from '../probes/library.js';
import { files as shadows } from '../shadows/library.js';
import { LIGHTS } from './lights.js';
import { PBR_SHADING } from './pbr-shading.js';

export const files: Readonly<Record<string, string>> = {
  // Lights.glsllib imports these. They are named here so that they arrive with it, and not a round trip later.
  ...probes,
  'Common/ShaderLib/ShadowMaps.glsllib': Object.values(shadows)[0],
  'Common/ShaderLib/Lights.glsllib': LIGHTS,
  'Common/ShaderLib/PBRShading.glsllib': PBR_SHADING,
};
