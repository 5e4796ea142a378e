import { LIGHTS } from './lights.js';
import { PBR_SHADING } from './pbr-shading.js';

export const files: Readonly<Record<string, string>> = {
  'Common/ShaderLib/Lights.glsllib': LIGHTS,
  'Common/ShaderLib/PBRShading.glsllib': PBR_SHADING,
};
