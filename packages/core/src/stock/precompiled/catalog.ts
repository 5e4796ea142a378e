import type { PrecompiledMaterials } from './format.js';

/** Unshaded with a colour, a colour map or vertex colours. `npm run shaders` writes these files. */
const BUILT_IN: PrecompiledMaterials = {
  'Common/MatDefs/Misc/Unshaded.j3md': {
    definition: () => import('./unshaded-definition.generated.js'),
    glsl: () => import('./unshaded-glsl.generated.js'),
    wgsl: () => import('./unshaded-wgsl.generated.js'),
  },
};

const catalogs = /* @__PURE__ */ new Set([BUILT_IN]);

/**
 * Has every engine take its programs from these where it can. The module that `precompileMaterials` writes calls it,
 * and their form is private. Returns a function that undoes it for what is loaded later.
 */
export function usePrecompiled(materials: object): () => void {
  const catalog = materials as PrecompiledMaterials;
  catalogs.add(catalog);
  return () => void catalogs.delete(catalog);
}

/** Whether the application was compiled ahead of time, so that it is not likely to need the compiler for anything. */
export function isApplicationPrecompiled(): boolean {
  return catalogs.size > 1;
}

/** All that there is for the definition with this path or name. */
export function precompiledFor(label: string): PrecompiledMaterials[string][] {
  return [...catalogs].flatMap((catalog) => (Object.hasOwn(catalog, label) ? catalog[label] : []));
}
