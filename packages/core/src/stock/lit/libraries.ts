import { LIGHTS } from './lights.js';
import { PBR_SHADING } from './pbr-shading.js';
import { PROBES } from './probes.js';
import { SHADOWS } from './shadows.js';

export const files: Readonly<Record<string, string>> = {
  'Common/ShaderLib/Lights.glsllib': LIGHTS,
  'Common/ShaderLib/PBRShading.glsllib': PBR_SHADING,
  'Common/ShaderLib/Probes.glsllib': PROBES,
  'Common/ShaderLib/Shadows.glsllib': SHADOWS,
};
