import type { MatParamOverride } from '../../../data/material/mat-param-override.js';
import type { Material } from '../../../data/material/material.js';
import type { Light } from '../../light/light.js';
import { Geometry } from '../../spatial/geometry.js';
import { type Hints, INHERITED_HINTS, inheritHints } from '../../spatial/hints.js';
import type { Spatial } from '../../spatial/spatial.js';
import { linksOf } from '../../spatial/transformable.js';
import { childrenOf } from '../../spatial/traversal.js';

/** What closes a cut: a material, the solid's `Own`, or `None`, which leaves it open. */
export type Cap = Material | 'Own' | 'None';

/** Caps all hang from one node, so each needs a copy of what its solid has inherited from below that. */
export interface CapLook {
  readonly material: Material;
  readonly hints: Hints;
  readonly lights: readonly Light[];
  readonly overrides: readonly MatParamOverride[];
}

type Inherited = Omit<CapLook, 'material'> & { readonly cap: Cap | undefined };

/** For each geometry that may need a cap, down to where another section takes over. `space` is what holds the caps. */
export function findCapLooks(
  root: Spatial,
  space: Spatial,
  capOf: (spatial: Spatial) => Cap | undefined,
): Map<Geometry, CapLook> {
  const looks = new Map<Geometry, CapLook>();
  const pending: [Spatial, Inherited][] = [
    [root, { cap: undefined, hints: INHERITED_HINTS, lights: [], overrides: [] }],
  ];
  for (const [spatial, above] of pending) {
    const links = linksOf(spatial);
    if (links.standIn || (links.section && spatial !== root)) continue;
    const cap = capOf(spatial) ?? above.cap;
    const { hints, lights, overrides } =
      spatial === space
        ? above
        : {
            hints: inheritHints(links.hints, above.hints),
            lights: above.lights.concat(spatial.localLights),
            overrides: above.overrides.concat(spatial.localMatParamOverrides),
          };
    for (const child of childrenOf(spatial)) pending.push([child, { cap, hints, lights, overrides }]);
    if (!(spatial instanceof Geometry) || !spatial.material || !hasInside(spatial)) continue;
    if (cap === 'None' || hints.cull === 'Always' || hints.bucket === 'Sky') continue;
    if (cap === 'Own' || !cap) looks.set(spatial, { material: spatial.material, hints, lights, overrides });
    else looks.set(spatial, { material: cap, hints, lights, overrides: [] });
  }
  return looks;
}

function hasInside({ mesh }: Geometry): boolean {
  if (mesh.disposed || !mesh.hasAttribute('Position') || mesh.triangleCount === 0) return false;
  return mesh.drawKind === 'batched' || mesh.hasAttribute('InstanceData');
}

export function sameLook(a: CapLook, b: CapLook): boolean {
  const partsOf = ({ material, hints, lights, overrides }: CapLook): unknown[] => [
    material,
    ...Object.values(hints),
    ...lights,
    ...overrides,
  ];
  const [first, second] = [partsOf(a), partsOf(b)];
  return first.length === second.length && first.every((part, i) => part === second[i]);
}
