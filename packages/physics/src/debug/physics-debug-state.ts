import { BaseAppState, Box, Geometry, Material, MaterialDef, Mesh, Node, type ViewPort } from '@engine/core';
import { quat, type ReadonlyVec3 } from 'gl-matrix';
import { CharacterControl } from '../character/character-control.js';
import type { Heap } from '../jolt/heap.js';
import type { NativeShape } from '../jolt/native-shapes.js';
import type { CollisionObject } from '../objects/collision-object.js';
import { GhostControl } from '../objects/ghost-control.js';
import type { RigidBodyControl } from '../objects/rigid-body-control.js';
import type { CollisionShape } from '../shapes/collision-shape.js';
import { partsOf } from '../shapes/compound-collision-shape.js';
import { HeightfieldCollisionShape, MeshCollisionShape } from '../shapes/mesh-shapes.js';
import type { PhysicsSpace } from '../space/physics-space.js';
import { Pose } from '../space/pose.js';

/** Settings for a `PhysicsDebugState`. */
export interface PhysicsDebugOptions {
  readonly id?: string;
  /** `engine.viewPort` by default. */
  readonly viewPort?: ViewPort;
}

const COLORS = {
  static: [0.1, 0.3, 1],
  kinematic: [0, 0.9, 0.9],
  awake: [1, 0, 1],
  asleep: [0.3, 0.3, 0.3],
  character: [0.1, 1, 0.1],
  ghost: [1, 0.8, 0],
  contact: [1, 0.02, 0],
} as const;
type Kind = keyof typeof COLORS;

// The lines are drawn a little nearer than they are, or the surfaces that they lie on would hide them in part.
const vertex = /* glsl */ `uniform mat4 g_WorldViewMatrix;
uniform mat4 g_ProjectionMatrix;
in vec3 inPosition;
void main() {
  gl_Position = g_ProjectionMatrix * vec4(0.995 * (g_WorldViewMatrix * vec4(inPosition, 1.0)).xyz, 1.0);
}`;
const fragment = 'uniform vec3 m_Color; out vec4 color; void main() { color = vec4(m_Color, 1.0); }';

let definition: MaterialDef | undefined;

function kindOf(object: CollisionObject): Kind {
  if (object instanceof GhostControl) return 'ghost';
  if (object instanceof CharacterControl) return 'character';
  const body = object as RigidBodyControl;
  if (body.leads) return body.isActive ? 'awake' : 'asleep';
  return body.kinematic ? 'kinematic' : 'static';
}

function triangleEstimate(whole: CollisionShape): number {
  const count = ({ shape }: { shape: CollisionShape }): number => {
    if (shape instanceof MeshCollisionShape) return shape.indices.length / 3;
    return shape instanceof HeightfieldCollisionShape ? 2 * shape.heights.length : 1000;
  };
  return partsOf(whole).reduce((sum, part) => sum + count(part), 10_000);
}

/** The triangles are Jolt's own, so what is drawn is what collides. */
function meshOf(heap: Heap, { native }: NativeShape, shape: CollisionShape): Mesh {
  const { jolt } = heap;
  heap.reserve(120 * triangleEstimate(shape), 'Drawing a shape');
  const [everywhere, center] = [
    jolt.AABox.prototype.sBiggest(),
    heap.vector(heap.readVector(native.GetCenterOfMass())),
  ];
  const triangles = new jolt.ShapeGetTriangles(
    native,
    everywhere,
    center,
    heap.rotation([0, 0, 0, 1]),
    heap.vector([1, 1, 1]),
  );
  return heap.borrow(triangles, () => {
    const first = triangles.GetVerticesData() >> 2;
    return new Mesh().setBuffer('Position', 3, jolt.HEAPF32.slice(first, first + 9 * triangles.GetNumTriangles()));
  });
}

/** Leaves alone a spatial that is there already, so that an engine which draws on demand can rest. */
function place(geometry: Geometry, position: ReadonlyVec3, rotation: quat): void {
  const wanted = [...position, ...rotation];
  const now = [...geometry.localTranslation, ...geometry.localRotation];
  if (now.every((value, i) => Math.abs(value - wanted[i]) < 1e-6)) return;
  geometry.setLocalTranslation(position).setLocalRotation(rotation);
}

/** Draws the shapes of a space as wire, in a colour for each kind, and a red pin where two things touch. */
export class PhysicsDebugState extends BaseAppState {
  readonly #space: PhysicsSpace;
  readonly #viewPort: ViewPort | undefined;
  readonly #scene = new Node('physics debug');
  readonly #materials = new Map<Kind, Material>();
  readonly #wires = new Map<CollisionObject, Geometry>();
  readonly #meshes = new WeakMap<NativeShape, Mesh>();
  readonly #pins: Geometry[] = [];
  readonly #pin = new Box(0.02, 0.15, 0.02);

  constructor(space: PhysicsSpace, { id, viewPort }: PhysicsDebugOptions = {}) {
    super(id);
    this.#space = space;
    this.#viewPort = viewPort;
    this.#scene.queueBucket = 'Translucent';
  }

  override render(): void {
    this.#drawShapes();
    let count = 0;
    for (const { position, normal } of this.#space.simulation.contacts) {
      this.#pins[count] ??= new Geometry('contact', this.#pin, this.#material('contact'));
      place(this.#pins[count], position, quat.rotationTo([0, 0, 0, 1], [0, 1, 0], normal));
      this.#scene.attachChild(this.#pins[count++]);
    }
    for (const unused of this.#pins.splice(count)) unused.removeFromParent();
  }

  protected override onEnable(): void {
    this.#space.simulation.contacts.watch(this, true);
    (this.#viewPort ?? this.engine.viewPort).attachScene(this.#scene);
  }

  protected override onDisable(): void {
    this.#space.simulation.contacts.watch(this, false);
    (this.#viewPort ?? this.engine.viewPort).detachScene(this.#scene);
    this.#scene.detachAllChildren();
    this.#wires.clear();
  }

  #drawShapes(): void {
    const { objects, world, fraction } = this.#space.simulation;
    const pose = new Pose();
    for (const object of this.#space.objects) {
      const shape = object.nativeShape as NativeShape;
      let mesh = this.#meshes.get(shape);
      if (!mesh) {
        // Cache a placeholder first, so that a shape which is too large to draw throws only once.
        this.#meshes.set(shape, this.#pin);
        mesh = meshOf(world.heap, shape, object.shape as CollisionShape);
        this.#meshes.set(shape, mesh);
      }
      const wire = this.#wires.get(object) ?? new Geometry('shape', mesh);
      this.#wires.set(object, wire);
      wire.mesh = mesh;
      wire.material = this.#material(kindOf(object));
      object.drawnPose(fraction, pose);
      place(wire, pose.position, object instanceof CharacterControl ? [0, 0, 0, 1] : pose.rotation);
      this.#scene.attachChild(wire);
    }
    for (const [object, wire] of this.#wires)
      if (!objects.has(object) && this.#wires.delete(object)) wire.removeFromParent();
  }

  #material(kind: Kind): Material {
    let material = this.#materials.get(kind);
    if (material) return material;
    definition ??= MaterialDef.define({ name: 'Physics debug', parameters: { Color: 'Vector3' }, vertex, fragment });
    material = new Material(definition).set('Color', COLORS[kind]);
    const isWire = kind !== 'contact';
    material.additionalRenderState.set({ wireframe: isWire, depthTest: isWire, depthWrite: false });
    this.#materials.set(kind, material);
    return material;
  }
}
