/** The world parameter that stands for a resource: `normals` is `Normals`, which shaders read as `g_Normals`. */
export function parameterName(resource: string): string {
  return resource[0].toUpperCase() + resource.slice(1);
}

export function resourceName(parameter: string): string {
  return parameter.charAt(0).toLowerCase() + parameter.slice(1);
}

/** The resource whose last frame a name stands for: `color` for `history`, and `depth` for `depthHistory`. */
export function rememberedBy(name: string): string | undefined {
  return name === 'history' ? 'color' : /^(\w+)History$/.exec(name)?.[1];
}

/** Whether the engine can make it, where no pass does. */
export function isSharedInput(name: string): boolean {
  return (
    ['normals', 'opaqueDepth', 'velocity', 'depthPyramid', 'opaqueColor'].includes(name) ||
    rememberedBy(name) !== undefined
  );
}

export function sameNames(a: readonly string[], b: readonly string[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
