import type { Material, RenderState } from '@engine/core';
import type { Json } from '../gltf-file.js';
import type { Warn } from '../losses.js';

/** Of a material that both blends and cuts out, one that cuts at least this much is mostly a cut-out. */
const LEAST_MASK = 0.25;

/** How a material covers what is behind it, as the fields of a glTF material. */
export function describeCoverage(material: Material, cutoff: number | undefined, alpha: number, warn: Warn): Json {
  const state: RenderState = {
    ...material.def.getTechnique('Default')?.renderState,
    ...material.additionalRenderState.values,
  };
  const { blend = 'Off', faceCull = 'Back' } = state;
  const blends = blend !== 'Off';
  const cuts = cutoff !== undefined && cutoff > 0;
  const isMask = cuts && (!blends || (cutoff >= LEAST_MASK && alpha >= 1));
  if (blends && cuts) warn(`glTF either blends or cuts out, so it only ${isMask ? 'cuts out' : 'blends'}.`);
  if (blends && !['Alpha', 'AlphaSumA'].includes(blend))
    warn(`its blend mode, ${blend}, becomes plain alpha blending.`);
  if (faceCull.startsWith('Front')) warn('glTF cannot cull front faces, so it shows both sides.');
  const lost = {
    wireframe: state.wireframe,
    depthTest: state.depthTest === false,
    depthWrite: state.depthWrite === false && !blends,
    depthFunc: state.depthFunc && !state.depthFunc.startsWith('Less'),
    colorWrite: state.colorWrite === false,
    polyOffset: state.polyOffset?.some(Boolean),
    stencil: state.stencil,
  };
  for (const [name, isLost] of Object.entries(lost)) if (isLost) warn(`${name} is left out of its render state.`);
  return {
    alphaMode: isMask ? 'MASK' : blends ? 'BLEND' : undefined,
    alphaCutoff: isMask ? cutoff : undefined,
    doubleSided: faceCull !== 'Back' || undefined,
  };
}
