import { Geometry, type Material, MaterialVariants, type Spatial } from '@engine/core';
import { areNear, type Members, type PropertyGroup } from './property-group.js';

const SIZES: Readonly<Record<string, number>> = { Float: 1, Vector2: 2, Vector3: 3, Vector4: 4, Color: 4 };

/** A track follows one of a geometry's materials, whichever variant is selected. */
function materialOf(spatial: Spatial, variant: string | null): Material | undefined {
  if (!(spatial instanceof Geometry)) return undefined;
  let material: Material | undefined;
  for (let at: Spatial | null = spatial; at && !material; at = at.parent) {
    material = at.getControl(MaterialVariants)?.materialOf(spatial, variant);
  }
  material ??= variant === null ? (spatial.material ?? undefined) : undefined;
  return material?.disposed ? undefined : material;
}

/** A parameter of one to four floats. */
export function parameterGroup(name: string, variant: string | null): PropertyGroup {
  const numbers: number[] = [];
  const sizeIn = (material: Material): number => SIZES[material.def.parameters.get(name)?.type ?? ''] ?? 0;
  return {
    read(spatial) {
      const material = materialOf(spatial, variant);
      if (!material || !sizeIn(material)) return undefined;
      return [material.get(name) ?? new Array(sizeIn(material)).fill(0)].flat() as number[];
    },
    write(spatial, values, at, _parts, size) {
      const material = materialOf(spatial, variant);
      if (!material || sizeIn(material) !== size) return;
      numbers.length = size;
      for (let i = 0; i < size; i++) numbers[i] = values[at + i];
      material.set(name, size === 1 ? numbers[0] : numbers);
    },
  };
}

export const TRANSFORM_MEMBERS: Members = { offset: 2, rotation: 1, scale: 2 };

/** A `Matrix3` that places a map, as glTF makes it: scaled, then turned, then moved. */
export function mapTransformGroup(name: string, variant: string | null): PropertyGroup {
  const matrix = [1, 0, 0, 0, 1, 0, 0, 0, 1];
  const compose = (values: ArrayLike<number>, at: number): number[] => {
    const cos = Math.cos(values[at + 2]);
    const sin = Math.sin(values[at + 2]);
    matrix[0] = cos * values[at + 3];
    matrix[1] = -sin * values[at + 3];
    matrix[3] = sin * values[at + 4];
    matrix[4] = cos * values[at + 4];
    matrix[6] = values[at];
    matrix[7] = values[at + 1];
    return matrix;
  };
  const ownerOf = (spatial: Spatial): Material | undefined => {
    const material = materialOf(spatial, variant);
    return material?.def.parameters.get(name)?.type === 'Matrix3' ? material : undefined;
  };
  return {
    read(spatial, base) {
      const material = ownerOf(spatial);
      if (!material) return undefined;
      const now = (material.get(name) as number[] | undefined) ?? [1, 0, 0, 0, 1, 0, 0, 0, 1];
      if (base && areNear(now, compose(base, 0))) return base.slice(0, 5);
      const angle = Math.atan2(-now[1], now[0]);
      return [now[6], now[7], angle, Math.hypot(now[0], now[1]), now[3] * Math.sin(angle) + now[4] * Math.cos(angle)];
    },
    write: (spatial, values, at) => void ownerOf(spatial)?.set(name, compose(values, at)),
  };
}
