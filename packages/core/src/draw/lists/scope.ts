import type { MatParamOverride } from '../../data/material/mat-param-override.js';
import { type LightScope, NO_LIGHTS, withLights, withShadows } from '../../gpu/tables/light-table.js';
import { type Hints, INHERITED_HINTS, inheritHints } from '../../scene/spatial/hints.js';
import type { Spatial } from '../../scene/spatial/spatial.js';

/** What a spatial has inherited and added. Lists run from the outermost to the innermost. */
export interface Scope {
  readonly hints: Hints;
  readonly lights: LightScope;
  readonly overrides: readonly MatParamOverride[];
}

const TOP: Scope = { hints: INHERITED_HINTS, lights: NO_LIGHTS, overrides: [] };

/** Returns `outer` itself where the spatial adds nothing, which is the usual case. */
export function enterScope(spatial: Spatial, outer: Scope): Scope {
  const { hints, localLights, localMatParamOverrides } = spatial;
  if (hints === INHERITED_HINTS && localLights.length === 0 && localMatParamOverrides.length === 0) return outer;
  const inForce = inheritHints(hints, outer.hints);
  const lights = withLights(
    outer.lights.receivesShadows ? (outer.lights.outer as LightScope) : outer.lights,
    localLights,
  );
  return {
    hints: inForce,
    lights: inForce.shadow.endsWith('Receive') ? withShadows(lights) : lights,
    overrides: [...outer.overrides, ...localMatParamOverrides],
  };
}

export function scopeOf(spatial: Spatial | null): Scope {
  const chain: Spatial[] = [];
  for (let at = spatial; at; at = at.parent) chain.push(at);
  return chain.reduceRight((scope, each) => enterScope(each, scope), TOP);
}

/**
 * Notices when what a root inherits has changed. Edits are announced upwards only, so a scene that is part of a larger
 * graph never hears of those above it.
 */
export class AncestryCheck {
  readonly #seen: unknown[] = [];
  #length = 0;
  #changed = false;

  hasChanged(roots: readonly Spatial[]): boolean {
    this.#length = 0;
    this.#changed = false;
    for (let i = 0; i < roots.length; i++) {
      const { parent } = roots[i];
      this.#see(parent);
      for (let at = parent; at; at = at.parent) {
        this.#see(at.parent);
        this.#see(at.hints);
        this.#see(at.localLights);
        this.#see(at.localMatParamOverrides);
      }
    }
    this.#seen.length = this.#length;
    return this.#changed;
  }

  #see(value: unknown): void {
    this.#changed ||= this.#seen[this.#length] !== value;
    this.#seen[this.#length++] = value;
  }
}
