import { MaterialVariants, type Spatial } from '@engine/core';

function variantsOf(model: Spatial | null): MaterialVariants[] {
  return [...(model ?? [])].flatMap((spatial) => spatial.getControl(MaterialVariants) ?? []);
}

export function variantNamesOf(model: Spatial | null): string[] {
  return [...new Set(variantsOf(model).flatMap(({ names }) => names))];
}

/** The default materials stand in for a name that is empty or unknown. */
export function selectVariant(model: Spatial, name: string): void {
  for (const variants of variantsOf(model)) variants.selected = variants.names.includes(name) ? name : null;
}

export function warnOfVariant(model: Spatial, name: string): void {
  const names = variantNamesOf(model);
  if (!name || names.includes(name)) return;
  console.warn(`<engine-viewer>: the model has no variant "${name}". It has: ${names.join(', ') || 'none'}.`);
}
