import type { ChildList } from './child-list.js';
import { type Hints, INHERITED_HINTS } from './hints.js';
import type { Node } from './node.js';

/** How a spatial is tied into its graph. Only the engine sees it, through `linksOf`. */
export class Links {
  parent: Node | null = null;
  /** Rises from each child to its next sibling. */
  rank = 0;
  /** Only a node has them. */
  children: ChildList | undefined;
  /** Those that were set on it, not those in force. */
  hints: Hints = INHERITED_HINTS;
  /** Whether a light was ever added to it. */
  hadLights = false;
  /** Whether a `BatchNode` draws it, as part of a larger mesh. */
  batched = false;
  /** Whether it only draws other spatials, and so is not counted, bounded, picked or cloned. */
  standIn = false;
}
