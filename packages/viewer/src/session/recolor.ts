import { type ColorInput, Geometry, InvalidArgumentError, type Material, type Spatial } from '@engine/core';

/** The stock materials' names for their main colour. */
const COLOR_PARAMETERS = ['BaseColor', 'Diffuse', 'Color'];

function materialsBelow(root: Spatial): Material[] {
  return [...root].flatMap((spatial) => (spatial instanceof Geometry && spatial.material) || []);
}

/** Colours the materials of a name or, if there are none, those of the parts of that name. */
export function recolor(model: Spatial, name: string, color: ColorInput): void {
  const all = materialsBelow(model);
  const named = all.filter((material) => material.name === name);
  const chosen = named.length > 0 ? named : [...model].filter((part) => part.name === name).flatMap(materialsBelow);
  if (chosen.length === 0) {
    const known = [...new Set(all.map((material) => material.name))].filter(Boolean).slice(0, 20);
    throw new InvalidArgumentError(
      `The model has no material or part "${name}". Its materials: ${known.join(', ') || 'unnamed'}.`,
    );
  }
  for (const material of new Set(chosen)) {
    const parameter = COLOR_PARAMETERS.find((each) => material.def.parameters.has(each));
    if (parameter) material.set(parameter, color);
    if (parameter === 'Diffuse' && material.def.parameters.has('Ambient')) material.set('Ambient', color);
  }
}
