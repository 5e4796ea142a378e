import { mat4 } from 'gl-matrix';
import { Change, type Subscription, Watcher } from '../../../base/changes.js';
import type { Material } from '../../../data/material/material.js';
import { Mesh } from '../../../data/mesh/mesh.js';
import { memoriesOf } from '../../../data/mesh/mesh-memories.js';
import type { Geometry } from '../../spatial/geometry.js';
import { Node } from '../../spatial/node.js';
import { SceneObserver } from '../../spatial/scene-observer.js';
import type { Section } from '../../spatial/section.js';
import type { Spatial } from '../../spatial/spatial.js';
import { linksOf } from '../../spatial/transformable.js';
import { CapGeometry, layerCaps } from './cap-geometry.js';
import { type CapLook, sameLook } from './cap-looks.js';
import { type Region, sameRegions } from './half-space.js';
import { cut, Solid } from './solid.js';

interface Entry {
  readonly solid: Solid;
  readonly look: CapLook;
  readonly mesh: Mesh;
  readonly deformer: Geometry['deformer'];
  readonly family: Family;
  subscription?: Subscription;
  cap?: CapGeometry;
}

/** The solids that have one parent. */
interface Family {
  readonly entries: Set<Entry>;
  /** Whether some of them needed others to be closed, so that they must be cut together. */
  joined: boolean;
}

/** Keeps a cap on each solid that a plane passes through. Only what was moved or edited is cut again. */
export class Caps {
  /** Holds the caps. They are in the space of its parent. */
  readonly node = new Node('section caps');
  readonly #space: Node;
  readonly #section: Section;
  readonly #entries = new Map<Spatial, Entry>();
  readonly #families = new WeakMap<Spatial, Family>();
  readonly #capped = new Set<Entry>();
  readonly #moved = new Set<Entry>();
  readonly #edited = new Set<Entry>();
  /** Empty caps, which get the shaders compiled before a plane first reaches a solid. */
  readonly #blanks = new Map<Material, CapGeometry>();
  readonly #blankMesh = new Mesh();
  readonly #observer: SceneObserver;
  readonly #meshWatcher = new Watcher<Entry>(Change.Any, (entry) => this.#edited.add(entry));
  #regions: readonly Region[] = [];

  /** `section` says how caps are drawn. */
  constructor(space: Node, section: Section) {
    this.#space = space;
    this.#section = section;
    linksOf(this.node).standIn = true;
    this.#observer = new SceneObserver(this.node, {
      moved: (spatial) => this.#moved.add(this.#entries.get(spatial) as Entry),
    });
  }

  capOn(geometry: Geometry): CapGeometry | undefined {
    return this.#entries.get(geometry)?.cap;
  }

  /** Says which geometries are solids. Those that were already, and look the same, keep their caps. */
  setSolids(looks: ReadonlyMap<Geometry, CapLook>): void {
    for (const entry of this.#entries.values()) {
      const { geometry } = entry.solid;
      const look = looks.get(geometry);
      const stays = look && entry.mesh === geometry.mesh && entry.deformer === geometry.deformer;
      if (!stays || entry.family !== this.#familyOf(geometry) || !sameLook(look, entry.look)) this.#remove(entry);
    }
    const materials = new Set<Material>();
    for (const [geometry, look] of looks) {
      if (!this.#entries.has(geometry)) this.#add(geometry, look);
      materials.add(look.material);
      if (!this.#blanks.has(look.material)) this.#addBlank(look);
    }
    for (const [material, blank] of this.#blanks) {
      if (!materials.has(material) && this.#blanks.delete(material)) blank.removeFromParent();
    }
  }

  follow(regions: readonly Region[]): void {
    this.#observer.flush();
    const allStale = !sameRegions(regions, this.#regions);
    if (!allStale && this.#moved.size + this.#edited.size === 0) return;
    this.#regions = regions;
    const stale = new Set(allStale ? this.#entries.values() : []);
    const [moved, edited] = [[...this.#moved], [...this.#edited]];
    this.#moved.clear();
    this.#edited.clear();
    // A deformation is announced as a move to the same place.
    for (const entry of moved) if (entry.solid.place(this.#space) || entry.deformer) stale.add(entry);
    for (const entry of edited) {
      entry.subscription?.cancel();
      entry.subscription = this.#meshWatcher.follow([entry.mesh, ...memoriesOf(entry.mesh)], entry);
      entry.solid.place(this.#space);
      stale.add(entry);
    }
    const byFamily = new Map([...stale].map(({ family }): [Family, Entry[]] => [family, []]));
    for (const entry of stale) byFamily.get(entry.family)?.push(entry);
    let changed = false;
    for (const [family, entries] of byFamily) {
      for (const entry of this.#cutAgain(family, entries)) changed = this.#showCap(entry) || changed;
    }
    if (changed)
      layerCaps([...this.#capped].map(({ cap, solid }) => ({ cap: cap as CapGeometry, size: sizeOf(solid) })));
  }

  dispose(): void {
    this.setSolids(new Map());
    this.#blankMesh.dispose();
    this.#observer.dispose();
    this.node.removeFromParent();
  }

  /** Returns those that have new patches. */
  #cutAgain(family: Family, stale: readonly Entry[]): readonly Entry[] {
    const areApart = (entries: readonly Entry[]): boolean =>
      cut(
        entries.map(({ solid }) => solid),
        this.#regions,
      );
    if (!family.joined && stale.length < family.entries.size && areApart(stale)) return stale;
    const all = [...family.entries];
    family.joined = !areApart(all);
    return all;
  }

  /** Returns whether it has a cap. */
  #showCap(entry: Entry): boolean {
    const { geometry, patches, matrix } = entry.solid;
    if (patches.length === 0) {
      this.#dropCap(entry);
      return false;
    }
    entry.cap ??= new CapGeometry(`${geometry.name}-cap`, this.#section, entry.look);
    entry.cap.solid = geometry;
    this.node.attachChild(entry.cap.setPatches(patches, mat4.getTranslation([0, 0, 0], matrix)));
    this.#capped.add(entry);
    return true;
  }

  #dropCap(entry: Entry): void {
    entry.cap?.removeFromParent();
    entry.cap?.mesh.dispose();
    entry.cap = undefined;
    this.#capped.delete(entry);
  }

  #familyOf(geometry: Geometry): Family {
    const parent = geometry.parent as Spatial;
    if (!this.#families.has(parent)) this.#families.set(parent, { entries: new Set(), joined: false });
    return this.#families.get(parent) as Family;
  }

  #add(geometry: Geometry, look: CapLook): void {
    const { mesh, deformer } = geometry;
    const entry = { solid: new Solid(geometry), look, mesh, deformer, family: this.#familyOf(geometry) };
    this.#entries.set(geometry, entry);
    entry.family.entries.add(entry);
    this.#edited.add(entry);
    this.#observer.track(geometry);
  }

  #remove(entry: Entry): void {
    const { solid, family } = entry;
    this.#dropCap(entry);
    entry.subscription?.cancel();
    this.#observer.untrack(solid.geometry);
    this.#entries.delete(solid.geometry);
    for (const set of [family.entries, this.#moved, this.#edited]) set.delete(entry);
    const [sibling] = family.entries;
    if (family.joined && sibling) this.#edited.add(sibling);
  }

  #addBlank(look: CapLook): void {
    const blank = new CapGeometry('blank cap', this.#section, look, this.#blankMesh);
    if (this.#blanks.size === 0) blank.setPatches([], [0, 0, 0]);
    blank.cullHint = 'Never';
    this.#blanks.set(look.material, blank);
    this.node.attachChild(blank);
  }
}

/** Instances have no bound, and are taken to be small. */
function sizeOf({ bound: { volume } }: Solid): number {
  return volume < Infinity ? volume : 0;
}
