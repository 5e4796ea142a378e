import type { Spatial } from '@engine/core';
import type { ReadonlyVec3 } from 'gl-matrix';
import { CollisionShapeError } from '../errors.js';
import type { Tree } from '../jolt/layers.js';
import type { Jolt } from '../jolt/load-jolt.js';
import type { NativeShape } from '../jolt/native-shapes.js';
import { type CollisionShape, checkShape } from '../shapes/collision-shape.js';
import { scaled, shapeOf } from '../shapes/collision-shape-factory.js';
import type { Simulation } from '../space/simulation.js';
import { CollisionObject } from './collision-object.js';

/** What rigid bodies and ghosts have in common: a shape of the application's choice, or else one made from the meshes. */
export abstract class ShapedObject extends CollisionObject {
  /** @internal */
  body: Jolt.Body | undefined;
  /** @internal */
  givenShape: CollisionShape | undefined;
  #fitted: CollisionShape | undefined;
  #applyScale = false;

  /**
   * The collision shape. If none is given, one is made from the spatial on joining a space. Set `undefined` to have it
   * remade.
   */
  get shape(): CollisionShape | undefined {
    this.settled();
    return this.givenShape ?? (this.#fitted && scaled(this.#fitted, this.scale));
  }

  set shape(shape: CollisionShape | undefined) {
    const former = this.givenShape;
    const next = shape === undefined ? undefined : checkShape('The shape', shape);
    this.rebuildWith(
      () => (this.givenShape = next),
      () => (this.givenShape = former),
    );
  }

  /** Whether a shape that you give is scaled with its spatial. False by default. A generated shape always is. */
  get applyScale(): boolean {
    return this.#applyScale;
  }

  set applyScale(apply: boolean) {
    const former = this.#applyScale;
    if (Boolean(apply) === former) return;
    this.rebuildWith(
      () => (this.#applyScale = !former),
      () => (this.#applyScale = former),
    );
  }

  /** @internal */
  protected get shapeScale(): ReadonlyVec3 | undefined {
    return this.#applyScale || !this.givenShape ? this.scale : undefined;
  }

  /** @internal */
  protected abstract get needsVolume(): boolean;
  /** @internal */
  protected abstract get tree(): Tree;
  /** @internal Fills in all but the shape, the pose and the layer. */
  protected abstract describe(settings: Jolt.BodyCreationSettings, simulation: Simulation): void;

  /** @internal Whether a descendant is left out of the shape that is made. */
  protected leavesOut(spatial: Spatial): boolean {
    return spatial.getControl(CollisionObject) !== undefined;
  }

  /** @internal */
  protected acquire({ world }: Simulation, shape: CollisionShape): NativeShape {
    return world.shapes.acquire(shape, this.shapeScale);
  }

  /** @internal For a setting that Jolt takes only for a new body. If that cannot be made, the old one stays. */
  protected rebuildWith(change: () => void, undo: () => void): void {
    const simulation = this.settled();
    change();
    try {
      if (this.givenShape) this.#checkVolume(this.givenShape);
      if (simulation) this.#rebuild(simulation, this.#chooseShape());
      else this.host?.members.review(this);
    } catch (error) {
      undo();
      throw error;
    }
  }

  /** @internal */
  protected create(simulation: Simulation): void {
    const { world } = simulation;
    world.checkRoom(this.label);
    world.layers.layerOf(this.tree, this);
    this.addBody(simulation, this.#acquireNamed(simulation, this.#chooseShape()));
  }

  /** @internal */
  protected addBody(simulation: Simulation, shape: NativeShape): void {
    const { world } = simulation;
    const { jolt, heap, bodies } = world;
    const settings = new jolt.BodyCreationSettings(
      shape.native,
      heap.point(this.current.position),
      heap.rotation(this.current.rotation),
      jolt.EMotionType_Static,
      world.layers.layerOf(this.tree, this),
    );
    this.describe(settings, simulation);
    const body = heap.borrow(settings, () => bodies.CreateBody(settings));
    bodies.AddBody(body.GetID(), body.IsDynamic() ? jolt.EActivation_Activate : jolt.EActivation_DontActivate);
    world.setOwner(body.GetID(), this);
    this.body = body;
    this.nativeShape = shape;
  }

  /** @internal */
  protected destroy({ world }: Simulation): void {
    const id = (this.body as Jolt.Body).GetID();
    world.bodies.RemoveBody(id);
    world.setOwner(id, undefined);
    world.bodies.DestroyBody(id);
    this.nativeShape?.release();
    this.body = this.nativeShape = undefined;
  }

  /** @internal */
  protected teleport(simulation: Simulation): void {
    this.replace(simulation);
    simulation.origin?.note(this);
  }

  /** @internal */
  override fallAsleep({ world }: Simulation): void {
    world.bodies.DeactivateBody((this.body as Jolt.Body).GetID());
  }

  /** @internal */
  replace({ world }: Simulation): void {
    const { position, rotation } = this.current;
    const [id, { heap, jolt }] = [(this.body as Jolt.Body).GetID(), world];
    world.bodies.SetPositionAndRotation(
      id,
      heap.point(position),
      heap.rotation(rotation),
      jolt.EActivation_DontActivate,
    );
    world.version++;
  }

  /** @internal */
  protected regroup({ world }: Simulation): void {
    world.bodies.SetObjectLayer((this.body as Jolt.Body).GetID(), world.layers.layerOf(this.tree, this));
    world.noteEdit();
  }

  /** @internal */
  protected override rescale(simulation: Simulation): void {
    if (this.shapeScale) this.renew(simulation);
  }

  /** @internal Makes its part in Jolt again, with the shape that it has. */
  protected renew(simulation: Simulation): void {
    this.#rebuild(simulation, this.givenShape ?? (this.#fitted as CollisionShape));
  }

  #rebuild(simulation: Simulation, shape: CollisionShape): void {
    const native = this.#acquireNamed(simulation, shape);
    this.destroy(simulation);
    this.addBody(simulation, native);
  }

  #acquireNamed(simulation: Simulation, shape: CollisionShape): NativeShape {
    this.#checkVolume(shape);
    try {
      const native = this.acquire(simulation, shape);
      this.#fitted = this.givenShape ? undefined : shape;
      return native;
    } catch (error) {
      (error as Error).message = `${this.label}: ${(error as Error).message}`;
      throw error;
    }
  }

  #chooseShape(): CollisionShape {
    if (this.givenShape) return this.givenShape;
    if (!this.spatial) throw new CollisionShapeError('A control without a spatial needs a shape.');
    return shapeOf(this.spatial, this.needsVolume ? 'hull' : 'triangles', (spatial) => this.leavesOut(spatial));
  }

  #checkVolume(shape: CollisionShape): void {
    if (shape.isSolid || !this.needsVolume) return;
    throw new CollisionShapeError(
      `${this.label} needs a shape with a volume, which a mesh, height field or plane lacks. Use hulls or boxes.`,
    );
  }
}
