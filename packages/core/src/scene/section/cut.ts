import { mat4, vec3 } from 'gl-matrix';
import { Change } from '../../base/changes.js';
import { InvalidArgumentError } from '../../base/errors.js';
import type { Ray } from '../../base/math/ray.js';
import { MappableBuffer } from '../../data/buffer/mappable-buffer.js';
import { BufferUsage } from '../../data/buffer/usage.js';
import { MatParamOverride } from '../../data/material/mat-param-override.js';
import { collideMesh } from '../collision/collide-mesh.js';
import { CollisionResults } from '../collision/collision-results.js';
import { type RaySection, raySectionOf } from '../collision/ray-section.js';
import type { Geometry } from '../spatial/geometry.js';
import { matrixBelow } from '../spatial/matrix-below.js';
import { Node } from '../spatial/node.js';
import { announceInScene, SceneWatcher } from '../spatial/scene-watcher.js';
import type { SectionShaders } from '../spatial/section.js';
import type { Spatial } from '../spatial/spatial.js';
import { linksOf } from '../spatial/transformable.js';
import { type Cap, findCapLooks } from './caps/cap-looks.js';
import { Caps } from './caps/caps.js';
import { heightIn, type Region, sameRegions } from './caps/half-space.js';
import { SectionBox, type SectionCutter } from './cutters.js';
import { regionsOf } from './regions.js';
import { BLOCK_FLOATS, CAP_SECTION, CUT_SHADERS, MAX_PLANES, packRegions } from './section-shaders.js';

export function checkPlaneCount(cutters: readonly SectionCutter[]): void {
  const count = cutters.reduce((sum, cutter) => sum + (cutter instanceof SectionBox ? 6 : 1), 0);
  if (count <= MAX_PLANES) return;
  throw new InvalidArgumentError(
    `A section has ${count} planes, with those that it inherits, and the limit is ${MAX_PLANES}. A box counts as six.`,
  );
}

/**
 * A `SectionControl`'s effect on a subtree: it tells shaders and rays what is cut away, and keeps the caps up to date.
 */
export class Cut extends SceneWatcher implements RaySection {
  readonly #buffer = new MappableBuffer(4 * BLOCK_FLOATS, { usage: BufferUsage.Uniform });
  readonly planes = new MatParamOverride('SectionPlanes', this.#buffer);
  readonly #root: Spatial;
  readonly #capOf: (spatial: Spatial) => Cap | undefined;
  #cutters: readonly SectionCutter[] = [];
  #inherits = false;
  /** In world space. */
  #regions: readonly Region[] = [];
  #caps: Caps | undefined;
  #isListed = true;
  #disposed = false;

  constructor(root: Spatial, capOf: (spatial: Spatial) => Cap | undefined) {
    super();
    this.#root = root;
    this.#capOf = capOf;
    this.watch([root]);
    linksOf(root).section = this;
    announceInScene(root, Change.Structure);
  }

  setCutters(cutters: readonly SectionCutter[], inherits: boolean): void {
    const switches = cutters.length > 0 !== this.#cutters.length > 0;
    this.#cutters = cutters;
    this.#inherits = inherits;
    if (switches) announceInScene(this.#root, Change.Structure);
  }

  shadersFor(): SectionShaders | undefined {
    return this.#cutters.length > 0 ? CUT_SHADERS : undefined;
  }

  /** Schedules a new search for the solids. */
  listLater(): void {
    this.#isListed = false;
  }

  /** Catches up with the cutters and the scene. */
  follow(): void {
    const cutters = this.#cuttersInForce();
    const regions = cutters.flatMap((cutter) => regionsOf(cutter, cutter.worldMatrix));
    if (!sameRegions(regions, this.#regions)) {
      checkPlaneCount(cutters);
      this.#buffer.write(packRegions(regions));
      this.#regions = regions;
    }
    this.#list();
    const space = this.#caps?.node.parent;
    const toSpace = space && mat4.invert(new Float64Array(16), space.worldMatrix);
    if (!toSpace) return;
    // A cutter that moves with the model then stays exactly where it was, and nothing is cut again.
    const matrixOf = (cutter: SectionCutter): mat4 =>
      cutter.hasAncestor(space)
        ? matrixBelow(space, cutter, new Float64Array(16))
        : mat4.multiply(new Float64Array(16), toSpace, cutter.worldMatrix);
    this.#caps?.follow(cutters.flatMap((cutter) => regionsOf(cutter, matrixOf(cutter))));
  }

  castRay(geometry: Geometry, ray: Ray, results: CollisionResults, collide: (all: CollisionResults) => void): void {
    this.follow();
    const all = new CollisionResults();
    collide(all);
    for (const hit of all) {
      const { contactPoint: at, distance } = hit;
      const isGone = (region: Region): boolean =>
        region.every((half) => heightIn(half, at) > 1e-6 * (distance + vec3.distance(at, half.point)));
      if (!this.#regions.some(isGone)) results.addCollision(hit);
    }
    const cap = this.#caps?.capOn(geometry);
    if (!cap) return;
    collideMesh(cap.mesh, cap, ray, all.clear());
    for (const hit of all) {
      // Of caps that overlap, the one that is seen comes first.
      const distance = hit.distance * (1 - 1e-6 * cap.layer);
      const instanceIndex = cap.instanceAt(hit.triangleIndex);
      results.addCollision({ ...hit, distance, geometry, triangleIndex: -1, instanceIndex });
    }
  }

  dispose(): void {
    this.#disposed = true;
    this.watch([]);
    this.#caps?.dispose();
    linksOf(this.#root).section = undefined;
    announceInScene(this.#root, Change.Structure);
  }

  protected changed(subtree: Spatial, change: number): void {
    if (change !== Change.Controls && !subtree.isStandIn) this.listLater();
  }

  protected removed(subtree: Spatial): void {
    if (!subtree.isStandIn || subtree === this.#caps?.node) this.listLater();
  }

  #cuttersInForce(): SectionCutter[] {
    const outer = this.#inherits ? (raySectionOf(this.#root.parent) as Cut | undefined) : undefined;
    const own = this.#cutters.filter(({ enabled }) => enabled);
    return [...new Set(outer ? [...outer.#cuttersInForce(), ...own] : own)];
  }

  #list(): void {
    if (this.#disposed) return;
    const root = this.#root;
    // A geometry can have no children, so its caps go beside it.
    const space = this.#cutters.length === 0 ? null : root instanceof Node ? root : root.parent;
    if (this.#caps ? !space || this.#caps.node.parent !== space : space) {
      this.#caps?.dispose();
      this.#caps = space ? this.#startCaps(space) : undefined;
    } else if (this.#isListed) return;
    if (space) this.#caps?.setSolids(findCapLooks(root, space, this.#capOf));
    this.#isListed = true;
  }

  #startCaps(space: Node): Caps {
    const caps = new Caps(space, CAP_SECTION);
    // Bones and the like move after this control has run. Only `render` comes later, and only for what is not culled.
    const keeper = new Node('section keeper').addControl({ transient: true, render: () => this.follow() });
    keeper.cullHint = 'Never';
    linksOf(keeper).standIn = true;
    space.attachChild(caps.node.attachChild(keeper));
    return caps;
  }
}
