import { InvalidArgumentError } from '../../base/errors.js';
import type { Material } from '../../data/material/material.js';
import type { Cloner } from '../spatial/cloner.js';
import type { Control } from '../spatial/control.js';
import type { Geometry } from '../spatial/geometry.js';
import type { Spatial } from '../spatial/spatial.js';

/** The materials that one geometry can have. */
export interface VariantMapping {
  readonly geometry: Geometry;
  /** For when no variant is selected, or one that `variants` lacks. */
  readonly material: Material;
  /** By the name of the variant. */
  readonly variants: ReadonlyMap<string, Material>;
}

/** Named sets of materials for the geometries below its spatial, such as the colours that a product comes in. */
export class MaterialVariants implements Control {
  spatial: Spatial | null = null;
  readonly names: readonly string[];
  readonly #mappings: ReadonlyMap<Geometry, VariantMapping>;
  #selected: string | null;

  /** It changes no material: `selected` tells which variant the geometries have already. */
  constructor(names: readonly string[], mappings: readonly VariantMapping[], selected: string | null = null) {
    this.names = [...new Set(names)];
    this.#mappings = new Map(mappings.map((mapping) => [mapping.geometry, mapping]));
    this.#selected = this.#check(selected);
  }

  /** The first at or below a spatial. A loaded model has it on its root. */
  static find(model: Spatial): MaterialVariants | undefined {
    return [...model].find((spatial) => spatial.getControl(MaterialVariants))?.getControl(MaterialVariants);
  }

  /** Of the geometries that are still at or below its spatial. */
  get mappings(): VariantMapping[] {
    const { spatial } = this;
    return [...this.#mappings.values()].filter(
      ({ geometry }) => !spatial || geometry === spatial || geometry.hasAncestor(spatial),
    );
  }

  /** Setting it gives each geometry its material. With `null` they get their default ones. */
  get selected(): string | null {
    return this.#selected;
  }

  set selected(name: string | null) {
    this.#selected = this.#check(name);
    for (const { geometry } of this.mappings) geometry.material = this.materialOf(geometry, name) as Material;
  }

  /** What a geometry gets in a variant. Undefined for one that it has no mapping for. */
  materialOf(geometry: Geometry, name: string | null): Material | undefined {
    const mapping = this.#mappings.get(geometry);
    return (name === null ? undefined : mapping?.variants.get(name)) ?? mapping?.material;
  }

  cloneForSpatial(_clone: Spatial, clones: ReadonlyMap<Spatial, Spatial>, cloner?: Cloner): MaterialVariants {
    const copy = (material: Material): Material => cloner?.material(material) ?? material;
    const mappings = this.mappings.map(({ geometry, material, variants }) => ({
      geometry: clones.get(geometry) as Geometry,
      material: copy(material),
      variants: new Map(Array.from(variants, ([name, each]) => [name, copy(each)])),
    }));
    return new MaterialVariants(this.names, mappings, this.#selected);
  }

  #check(name: string | null): string | null {
    if (name === null || this.names.includes(name)) return name;
    const known = this.names.map((each) => `"${each}"`);
    throw new InvalidArgumentError(`There is no variant "${name}". Use one of: ${[...known, 'null'].join(', ')}.`);
  }
}
