import { type MaterialDef, parametersOf } from '../../data/material/material-def.js';
import { Texture } from '../../data/texture/texture.js';
import type { ParsedDefinition } from '../../stock/precompiled/format.js';

/** Undefined for a definition that JSON cannot hold: one with nodes, or with a texture as a default. */
export function toParsedDefinition(def: MaterialDef): ParsedDefinition | undefined {
  if (def.techniques.some(({ generate }) => generate) || def.defaults.some((value) => value instanceof Texture))
    return undefined;
  const parameters = [...parametersOf(def).values()];
  const defaults = parameters.flatMap(({ name, index }) => {
    const value = def.defaults[index];
    return value === undefined ? [] : [[name, value]];
  });
  return {
    name: def.name,
    parameters: parameters.map(({ type, name, line, linear }) => (linear ? [type, name, line, 1] : [type, name, line])),
    defaults: Object.fromEntries(defaults),
    techniques: def.techniques,
  };
}
