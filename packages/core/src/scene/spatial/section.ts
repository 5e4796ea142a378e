import type { MatParamOverride } from '../../data/material/mat-param-override.js';

/** GLSL for the engine's side of any material's shaders. Shaders are shared by its name. */
export interface SectionShaders {
  readonly name: string;
  /** These go before and after what the pass adds. */
  readonly prelude: string;
  readonly ending?: string;
}

/** What drawing knows of a cut through a subtree. The rest is in `scene/section`, which only pages that cut download. */
export interface Section {
  /** Fills the block that the shaders read. */
  readonly planes?: MatParamOverride;
  /** Takes the technique that the pass forces, if any. */
  shadersFor(technique: string | null): SectionShaders | undefined;
}
