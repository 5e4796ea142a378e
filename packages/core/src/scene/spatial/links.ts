import type { Roster } from '../../base/roster.js';
import type { MatParamOverride } from '../../data/material/mat-param-override.js';
import type { Light } from '../light/light.js';
import type { ChildList } from './child-list.js';
import type { Control } from './control.js';
import { type Hints, INHERITED_HINTS } from './hints.js';
import type { Node } from './node.js';
import type { Section } from './section.js';
import type { Spatial } from './spatial.js';

/** How a spatial is tied into its graph. Only the engine sees it, through `linksOf`. */
export class Links {
  parent: Node | null = null;
  /** Rises from each child to its next sibling. */
  rank = 0;
  /** Only a node has them. */
  children: ChildList | undefined;
  /** Those that were set on it, not those in force. */
  hints: Hints = INHERITED_HINTS;
  /** Each is made when its first member is added. */
  lights: Roster<Light> | undefined;
  overrides: Roster<MatParamOverride> | undefined;
  controls: Roster<Control> | undefined;
  /** Set by a `SectionControl`. It takes the place of any above it. */
  section: Section | undefined;
  /** Set on the root of a loaded model. */
  assetKey: { readonly path: string } | undefined;
  /** Whether a `SceneWatcher` ever had it as a root. */
  watched = false;
  /** The nearest watched ancestor, if it is not watched itself. Undefined until it is looked for. */
  audience: Spatial | null | undefined;
  /** Whether a `BatchNode` draws it, as part of a larger mesh. */
  batched = false;
  /** Whether it only draws other spatials, and so is not counted, bounded, picked or cloned. */
  standIn = false;
}
