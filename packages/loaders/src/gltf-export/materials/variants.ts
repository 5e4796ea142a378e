import { type Geometry, type Material, MaterialVariants, type Spatial } from '@engine/core';
import type { GltfFile, Json } from '../gltf-file.js';

const EXTENSION = 'KHR_materials_variants';

/** A geometry's materials, by the name of the variant. Its default one comes first, with no name. */
export type Looks = ReadonlyMap<string | undefined, Material | null>;

/** Writes KHR_materials_variants. Variants of one name are one in the file. */
export class Variants {
  readonly #file: GltfFile;
  readonly #looks = new Map<Geometry, Looks>();

  constructor(file: GltfFile, spatials: readonly Spatial[]) {
    this.#file = file;
    for (const spatial of spatials) {
      for (const control of spatial.controls.filter((each) => each instanceof MaterialVariants)) {
        for (const name of control.names) this.#indexOf(name);
        if (control.selected !== null) {
          file.losses.about(spatial)('glTF selects no variant, so the file opens with the default materials.');
        }
        for (const { geometry, material, variants } of control.mappings) {
          const looks = new Map<string | undefined, Material | null>([[undefined, material]]);
          for (const [name, each] of variants) if (control.names.includes(name)) looks.set(name, each);
          // The application may have given it another material since.
          if (geometry.material !== control.materialOf(geometry, control.selected)) {
            looks.set(control.selected ?? undefined, geometry.material);
          }
          this.#looks.set(geometry, looks);
        }
      }
    }
  }

  looksOf(geometry: Geometry): Looks {
    return this.#looks.get(geometry) ?? new Map([[undefined, geometry.material]]);
  }

  /** Gives a primitive its materials, which are indices by the names of `Looks`. */
  map(primitive: Json, materials: ReadonlyMap<string | undefined, number | undefined>): void {
    primitive.material = materials.get(undefined);
    const mappings = [...materials].flatMap(([name, material]) =>
      name === undefined || material === undefined ? [] : { material, variants: [this.#indexOf(name)] },
    );
    if (mappings.length > 0) this.#file.set(primitive, ['extensions', EXTENSION, 'mappings'], mappings);
  }

  #indexOf(name: string): number {
    return this.#file.share(`extensions/${EXTENSION}/variants`, { name });
  }
}
