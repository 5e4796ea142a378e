import type { ShaderHost } from '@engine/shader';
import type { MatParamOverride } from '../../data/material/mat-param-override.js';

/** An addition to any material's shaders, made after that of a pass. Shaders are shared by its name. */
export interface SectionShaders {
  readonly name: string;
  extend(host: ShaderHost): ShaderHost;
}

/** What drawing knows of a cut through a subtree. The rest is in `scene/section`, which only pages that cut download. */
export interface Section {
  /** Fills the block that the shaders read. */
  readonly planes?: MatParamOverride;
  /** Takes the technique that the pass forces, if any. */
  shadersFor(technique: string | null): SectionShaders | undefined;
}
