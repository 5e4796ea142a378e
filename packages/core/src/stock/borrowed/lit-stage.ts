// Text that the fragment shaders on PBRLightingUtils share.
import { COLOR_OUTPUT } from '../snippets.js';

/** Imports the library, with its lighting and with these further parts. */
export function importPbrUtils(...parts: string[]): string {
  const all = [
    'getWorldPosition',
    'getWorldNormal',
    'getTexCoord',
    'computeDirectLightContribution',
    'computeProbesContribution',
    ...parts,
  ];
  return `${all.map((part) => `#define ENABLE_PBRLightingUtils_${part}`).join('\n')}
#import "Common/ShaderLib/module/pbrlighting/PBRLightingUtils.glsllib"`;
}

/** Declares `shade(surface)`, which writes the output. It needs `MaterialFog.glsllib` and a single-pass light mode. */
export const SHADE = /* glsl */ `uniform vec4 g_LightData[NB_LIGHTS];

${COLOR_OUTPUT}

void shade(PBRSurface surface) {
  PBRLightingUtils_calculatePreLightingValues(surface);
  for (int at = 0; at < NB_LIGHTS; at += 3) {
    PBRLightingUtils_computeDirectLightContribution(g_LightData[at], g_LightData[at + 1], g_LightData[at + 2], surface);
  }
  PBRLightingUtils_computeProbesContribution(surface);
  vec3 reflected = surface.directLightContribution + surface.envLightContribution + surface.bakedLightContribution;
  color = vec4(reflected + surface.emission, surface.alpha);
#ifdef USE_FOG
  // The fog's own colour belongs to the first draw alone.
  color.rgb = MaterialFog_calculateFogColor(color).rgb - float(g_LightPass > 0) * MaterialFog_calculateFogColor(vec4(0.0)).rgb;
#endif
#ifdef DEBUG_VALUES_MODE
  color = PBRLightingUtils_getColorOutputForDebugMode(DEBUG_VALUES_MODE, color, surface);
#endif
}`;
