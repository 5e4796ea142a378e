import type { MatParamOverride } from '../../data/material/mat-param-override.js';
import { type LightScope, NO_LIGHTS, withLights, withShadows } from '../../gpu/tables/light-table.js';
import { type Hints, INHERITED_HINTS, inheritHints } from '../../scene/spatial/hints.js';
import type { Section } from '../../scene/spatial/section.js';
import type { Spatial } from '../../scene/spatial/spatial.js';
import { holdsLights } from '../../scene/spatial/spatial.js';
import { linksOf } from '../../scene/spatial/transformable.js';

/** What a spatial has inherited and added. Lists run from the outermost to the innermost. */
export interface Scope {
  readonly hints: Hints;
  readonly lights: LightScope;
  readonly overrides: readonly MatParamOverride[];
  readonly section?: Section;
}

const TOP: Scope = { hints: INHERITED_HINTS, lights: NO_LIGHTS, overrides: [] };

/** Returns `outer` itself where the spatial adds nothing, which is the usual case. */
export function enterScope(spatial: Spatial, outer: Scope): Scope {
  const { localMatParamOverrides } = spatial;
  const { hints, section } = linksOf(spatial);
  const lit = holdsLights(spatial);
  if (hints === INHERITED_HINTS && !lit && !section && localMatParamOverrides.length === 0) return outer;
  const inForce = inheritHints(hints, outer.hints);
  const inherited = outer.lights.receivesShadows ? (outer.lights.outer as LightScope) : outer.lights;
  const lights = lit ? withLights(inherited, spatial) : inherited;
  return {
    hints: inForce,
    lights: inForce.shadow.endsWith('Receive') ? withShadows(lights) : lights,
    overrides: [...outer.overrides, ...localMatParamOverrides],
    section: inForce.bucket === 'Sky' ? undefined : (section ?? outer.section),
  };
}

export function scopeOf(spatial: Spatial | null): Scope {
  const chain: Spatial[] = [];
  for (let at = spatial; at; at = at.parent) chain.push(at);
  return chain.reduceRight((scope, each) => enterScope(each, scope), TOP);
}

/**
 * Detects changes to what a root inherits. Edits are announced only to ancestors, so a scene that is part of a larger
 * graph is not told of edits above it.
 */
export class AncestryCheck {
  /** For each root, what was last seen of the spatials above it. */
  readonly #seen = new WeakMap<Spatial, unknown[]>();

  /** Whether it differs from the last call for that root. */
  hasChanged(root: Spatial): boolean {
    let seen = this.#seen.get(root);
    if (!seen) {
      seen = [];
      this.#seen.set(root, seen);
    }
    let changed = false;
    let length = 0;
    for (let at = root.parent; at; at = at.parent) {
      changed = note(seen, length++, at) || changed;
      changed = note(seen, length++, linksOf(at).hints) || changed;
      changed = note(seen, length++, linksOf(at).section) || changed;
      changed = note(seen, length++, holdsLights(at)) || changed;
      changed = note(seen, length++, at.localMatParamOverrides) || changed;
    }
    if (seen.length === length) return changed;
    seen.length = length;
    return true;
  }
}

function note(seen: unknown[], at: number, value: unknown): boolean {
  const changed = seen[at] !== value;
  seen[at] = value;
  return changed;
}
