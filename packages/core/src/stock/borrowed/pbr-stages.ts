// What a copy of jME's PBRLighting.j3md names. The engine's own definition does not use these.
import { importPbrUtils, SHADE } from './lit-stage.js';

const FOLDER = 'Common/MatDefs/Light';

// A file is inserted at its first mention even in a branch that is skipped, so what both branches import comes first.
const fragment = /* glsl */ `#import "Common/ShaderLib/Lights.glsllib"
#import "Common/ShaderLib/MaterialFog.glsllib"
#import "Common/ShaderLib/Parallax.glsllib"

#ifndef SINGLE_PASS_LIGHTING
#import "${FOLDER}/PBRLighting.main.frag"
#else
${importPbrUtils('readPBRSurface', 'getWorldTangent')}
${SHADE}

void main() {
  PBRSurface surface = PBRLightingUtils_createPBRSurface(Lights_toViewer(wPosition));
  PBRLightingUtils_readPBRSurface(surface);
  shade(surface);
}
#endif`;

const glow = /* glsl */ `#ifdef HAS_EMISSIVEMAP
#define HAS_GLOWMAP
#endif
#ifdef HAS_EMISSIVECOLOR
#define HAS_GLOWCOLOR
#define m_GlowColor m_Emissive
#endif
#define m_GlowMap m_EmissiveMap
#import "${FOLDER}/Glow.frag"`;

export const files: Readonly<Record<string, string>> = {
  [`${FOLDER}/PBRLighting.frag`]: fragment,
  [`${FOLDER}/PBRGlow.frag`]: glow,
};
