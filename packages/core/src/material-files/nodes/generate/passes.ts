// The techniques that follow from a graph's stock output, which has a branch for each.
import type { TechniqueDef } from '../../../data/material/technique-def.js';
import { FOLDER, LIT_FILE, UNLIT_FILE } from '../../../stock/nodes/folder.js';
import type { CheckedNode } from '../check/check-technique.js';

export type Pass = 'Glow' | 'GBuffer';

export const PASS_MACROS: Readonly<Record<Pass, string>> = { Glow: 'GLOW_PASS', GBuffer: 'GBUFFER_PASS' };

/** The inputs of the lit output that add a layer to its shader, and only where they are given. */
const LAYER_MACROS = new Map([
  ['specularStrength', 'PBR_SPECULAR'],
  ['clearCoat', 'CLEARCOAT'],
  ['sheenColor', 'PBR_SHEEN'],
  ['iridescence', 'PBR_IRIDESCENCE'],
  ['anisotropy', 'PBR_ANISOTROPY'],
  ['transmission', 'PBR_REFRACTION'],
  ['diffuseTransmission', 'PBR_DIFFUSE_TRANSMISSION'],
  ['dispersion', 'PBR_DISPERSION'],
]);

export function layerMacrosOf(nodes: readonly CheckedNode[]): string[] {
  const given = nodes.flatMap((each) => (isFrom(each, LIT_FILE) ? each.node.inputs : []));
  return given.flatMap(({ port }) => LAYER_MACROS.get(port) ?? []);
}

function isFrom({ definition }: CheckedNode, file: string): boolean {
  return definition.sourcePath === `${FOLDER}/${file}`;
}

export function isStockOutput(node: CheckedNode): boolean {
  return isFrom(node, LIT_FILE) || isFrom(node, UNLIT_FILE);
}

export function passesOf({ name, renderState }: TechniqueDef, live: readonly CheckedNode[]): Pass[] {
  if (name !== 'Default' || !live.some(isStockOutput)) return [];
  const { blend = 'Off', depthTest = true, depthWrite = true, colorWrite = true } = renderState;
  const solid = blend === 'Off' && depthTest && depthWrite && colorWrite;
  return solid && endsInLighting(live) ? ['Glow', 'GBuffer'] : ['Glow'];
}

/** Lighting can be deferred only if its result is always the final colour. */
function endsInLighting(live: readonly CheckedNode[]): boolean {
  const fragment = live.filter(({ node }) => node.stage === 'fragment');
  const [last, ...others] = fragment.filter((each) => each.node.outputs.length > 0 || isStockOutput(each));
  if (others.length > 0 || !isFrom(last, LIT_FILE) || last.node.outputs.length !== 1) return false;
  const [{ swizzle, globalSwizzle, condition }] = last.node.outputs;
  const sources = fragment.flatMap(({ node }) => node.inputs.map(({ from }) => 'namespace' in from && from.namespace));
  const isRead = sources.includes(last.node.name) || sources.includes('Global');
  return !isRead && !swizzle && !globalSwizzle && !condition && !last.node.condition;
}
