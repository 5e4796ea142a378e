import type { ReadonlyVec3 } from 'gl-matrix';
import { PhysicsLimitError } from '../errors.js';
import { Heap } from './heap.js';
import { Layers } from './layers.js';
import type { Jolt, JoltModule } from './load-jolt.js';
import { NativeShapes } from './native-shapes.js';

/** Jolt's fourth setting, the size of a step's working memory, has no binding. A step that outgrows it aborts. */
const WORKING_MEMORY_FIELD = 3;
const WORKING_BYTES_PER_CONTACT = 600;
const WORKING_BYTES_PER_BODY = 300;
/** Each edit can take nodes of the broad phase that only a step or a rebuild gives back. With none left, Jolt aborts. */
const EDITS_BETWEEN_REBUILDS = 256;
/** The low bits of a body's id. */
const INDEX_MASK = 0x7fffff;

/** Jolt's world, and the `Owner` of each of its bodies. */
export class World<Owner> {
  readonly jolt: JoltModule;
  readonly heap: Heap;
  readonly layers: Layers;
  readonly shapes: NativeShapes;
  readonly root: Jolt.JoltInterface;
  readonly system: Jolt.PhysicsSystem;
  readonly bodies: Jolt.BodyInterface;
  readonly anyTree: Jolt.BroadPhaseLayerFilter;
  readonly anyLayer: Jolt.ObjectLayerFilter;
  readonly anyShape: Jolt.ShapeFilter;
  readonly maxBodies: number;
  /** Counts the edits and steps after which something may touch something else. */
  version = 0;
  readonly #owners: (Owner | undefined)[] = [];
  readonly #active: Jolt.BodyIDVector;
  readonly #box: Jolt.AABox;
  readonly #filter: Jolt.BodyFilterJS;
  #accepts: (owner: Owner) => boolean = () => true;
  #edits = 0;

  constructor(jolt: JoltModule, maxBodies: number, origin: ReadonlyVec3) {
    this.jolt = jolt;
    this.maxBodies = maxBodies;
    this.heap = new Heap(jolt, origin);
    this.shapes = new NativeShapes(this.heap);
    const settings = new jolt.JoltSettings();
    const capacity = maxBodies + 4 * EDITS_BETWEEN_REBUILDS;
    const contacts = 3 * capacity;
    settings.mMaxBodies = capacity;
    settings.mMaxBodyPairs = 8 * capacity;
    settings.mMaxContactConstraints = contacts;
    jolt.HEAPU32[this.heap.indexOf(settings) + WORKING_MEMORY_FIELD] =
      (4 << 20) + contacts * WORKING_BYTES_PER_CONTACT + capacity * WORKING_BYTES_PER_BODY;
    this.layers = new Layers(jolt, settings);
    this.root = new jolt.JoltInterface(settings);
    this.system = this.root.GetPhysicsSystem();
    this.bodies = this.system.GetBodyInterfaceNoLock();
    const tuning = this.system.GetPhysicsSettings();
    // By default things come to rest up to 2 cm deep in one another, which shows.
    tuning.mPenetrationSlop = 0.005;
    this.system.SetPhysicsSettings(tuning);
    this.anyTree = new jolt.BroadPhaseLayerFilter();
    this.anyLayer = new jolt.ObjectLayerFilter();
    this.anyShape = new jolt.ShapeFilter();
    this.#active = new jolt.BodyIDVector();
    this.#active.reserve(capacity);
    this.#box = new jolt.AABox();
    this.#filter = new jolt.BodyFilterJS();
    this.#filter.ShouldCollide = (id: number): boolean =>
      this.#accepts(this.#owners[jolt.HEAPU32[id >> 2] & INDEX_MASK] as Owner);
    this.#filter.ShouldCollideLocked = (): boolean => true;
  }

  get activeCount(): number {
    return this.system.GetNumActiveBodies(this.jolt.EBodyType_RigidBody);
  }

  checkRoom(what: string): void {
    if (this.system.GetNumBodies() >= this.maxBodies) {
      throw new PhysicsLimitError(
        `${what} is left out: the world is full, with ${this.maxBodies} bodies. Remove some, or raise maxBodies.`,
      );
    }
    this.heap.reserve(1024, what);
  }

  setOwner(id: Jolt.BodyID, owner: Owner | undefined): void {
    this.#owners[id.GetIndex()] = owner;
    this.noteEdit();
  }

  ownerOf(id: Jolt.BodyID): Owner | undefined {
    return this.#owners[id.GetIndex()];
  }

  ownerAt(index: number): Owner | undefined {
    return this.#owners[index];
  }

  ownerOfBody(pointer: number): Owner {
    return this.ownerOf(this.jolt.wrapPointer(pointer, this.jolt.Body).GetID()) as Owner;
  }

  bodyOf(id: Jolt.BodyID): Jolt.Body {
    return this.system.GetBodyLockInterfaceNoLock().TryGetBody(id);
  }

  /** A temporary. Jolt calls the function, which must not throw. */
  filter(accepts: (owner: Owner) => boolean): Jolt.BodyFilter {
    this.#accepts = accepts;
    return this.#filter;
  }

  /** A body came, went, or changed its tree. */
  noteEdit(): void {
    this.version++;
    if (++this.#edits < EDITS_BETWEEN_REBUILDS) return;
    this.#edits = 0;
    this.system.OptimizeBroadPhase();
    this.heap.forgetWrappers();
  }

  /** Wakes the bodies near one that is moved or removed. Jolt would leave them asleep in mid-air. */
  wakeAround(body: Jolt.Body): void {
    const bounds = body.GetWorldSpaceBounds();
    this.#box.mMin = bounds.mMin;
    this.#box.mMax = bounds.mMax;
    this.#box.ExpandBy(this.heap.vector([0.05, 0.05, 0.05]));
    this.bodies.ActivateBodiesInAABox(this.#box, this.anyTree, this.anyLayer);
    this.version++;
  }

  step(seconds: number): void {
    this.root.Step(seconds, 1);
    this.version++;
  }

  forEachActive(visit: (owner: Owner) => void): void {
    this.system.GetActiveBodies(this.jolt.EBodyType_RigidBody, this.#active);
    const count = this.#active.size();
    if (count === 0) return;
    const ids = this.jolt.HEAPU32;
    const first = this.heap.indexOf(this.#active.at(0));
    for (let i = 0; i < count; i++) visit(this.#owners[ids[first + i] & INDEX_MASK] as Owner);
  }
}
