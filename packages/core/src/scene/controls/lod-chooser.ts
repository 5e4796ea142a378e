import { vec3 } from 'gl-matrix';
import { Change, type Subscription, Watcher } from '../../base/changes.js';
import type { Mesh } from '../../data/mesh/mesh.js';
import { Geometry } from '../spatial/geometry.js';
import { SceneWatcher } from '../spatial/scene-watcher.js';
import type { Spatial } from '../spatial/spatial.js';
import { transforms } from '../spatial/transform-store.js';
import { slotOf } from '../spatial/transformable.js';
import { preOrder } from '../spatial/traversal.js';
import type { LodView } from './lod-hook.js';
import { LodSubject, type LodTolerance } from './lod-subject.js';

interface MeshUsers {
  readonly subjects: Set<LodSubject>;
  readonly subscription: Subscription;
}

/**
 * Chooses the levels of detail of one viewport. It adds up how far the camera has travelled, and looks at a geometry
 * again only when that is enough to have crossed one of its boundaries, or when it has moved or been edited.
 */
export class LodChooser extends SceneWatcher {
  readonly #toleranceOf: (spatial: Spatial) => LodTolerance | undefined;
  readonly #subjects: LodSubject[] = [];
  /** For each subject, the reading of `#travelled` at which it is looked at again. */
  readonly #due: number[] = [];
  #firstDue = Infinity;
  readonly #bySlot = new Map<number, LodSubject>();
  readonly #byMesh = new Map<Mesh, MeshUsers>();
  /** Subtrees that were edited. A level that another viewport has set is such an edit. */
  readonly #pending = new Set<Spatial>();
  readonly #moves = new Watcher(Change.Moved, () => this.#noteMoves());
  readonly #meshEdits = new Watcher<Set<LodSubject>>(Change.Any, (subjects) => {
    for (const subject of subjects) this.#invalidate(subject);
  });
  readonly #eye: vec3 = [0, 0, 0];
  #travelled = 0;
  /** Pixels for each unit at a distance of 1. It is negative for a parallel projection. */
  #lens = 0;
  #setting: Spatial | undefined;

  constructor(toleranceOf: (spatial: Spatial) => LodTolerance | undefined) {
    super();
    this.#toleranceOf = toleranceOf;
    this.#moves.follow([transforms]);
  }

  /** Returns whether any geometry got another level. */
  choose({ scenes, camera }: LodView): boolean {
    this.watch(scenes);
    for (const subtree of this.#pending) for (const spatial of preOrder(subtree)) this.#file(spatial);
    this.#pending.clear();
    if (this.#subjects.length === 0) return false;
    transforms.update();

    const { projectionMatrix: projection, width, height, location } = camera;
    const pixelsPerUnit = Math.max(Math.abs(projection[0]) * width, Math.abs(projection[5]) * height) / 2;
    const eye = projection[11] === 0 ? undefined : location;
    const lens = eye ? pixelsPerUnit : -pixelsPerUnit;
    if (lens !== this.#lens) {
      this.#lens = lens;
      this.#due.fill(-1);
      this.#firstDue = -1;
    }
    this.#travelled += vec3.distance(this.#eye, location);
    vec3.copy(this.#eye, location);

    const travelled = this.#travelled;
    if (travelled <= this.#firstDue) return false;
    const due = this.#due;
    let firstDue = Infinity;
    let changed = false;
    for (let i = 0; i < due.length; i++) {
      if (due[i] < travelled) {
        const subject = this.#subjects[i];
        due[i] = travelled + subject.choose(eye, pixelsPerUnit);
        if (this.#apply(subject)) changed = true;
      }
      if (due[i] < firstDue) firstDue = due[i];
    }
    this.#firstDue = firstDue;
    return changed;
  }

  protected changed(subtree: Spatial, change: number): void {
    if (change !== Change.Values && subtree !== this.#setting) this.#pending.add(subtree);
  }

  protected removed(subtree: Spatial): void {
    for (const spatial of preOrder(subtree)) {
      this.#pending.delete(spatial);
      this.#drop(spatial);
    }
  }

  #apply({ geometry, level }: LodSubject): boolean {
    if (geometry.lodLevel === level) return false;
    this.#setting = geometry;
    geometry.lodLevel = level;
    this.#setting = undefined;
    return true;
  }

  #file(spatial: Spatial): void {
    if (!(spatial instanceof Geometry)) return;
    const tolerance = this.#toleranceOf(spatial);
    const known = this.#bySlot.get(slotOf(spatial));
    if (tolerance && known?.mesh === spatial.mesh) {
      known.tolerance = tolerance;
      this.#invalidate(known);
      return;
    }
    this.#drop(spatial);
    if (!tolerance) return;
    const subject = new LodSubject(spatial, tolerance, this.#subjects.length);
    this.#subjects.push(subject);
    this.#bySlot.set(slotOf(spatial), subject);
    this.#usersOf(subject.mesh).subjects.add(subject);
    this.#invalidate(subject);
  }

  #drop(spatial: Spatial): void {
    const subject = this.#bySlot.get(slotOf(spatial));
    if (!subject) return;
    this.#bySlot.delete(slotOf(spatial));
    const last = this.#subjects.pop() as LodSubject;
    const lastDue = this.#due.pop() as number;
    if (last !== subject) {
      last.index = subject.index;
      this.#subjects[last.index] = last;
      this.#due[last.index] = lastDue;
    }
    const { subjects, subscription } = this.#usersOf(subject.mesh);
    subjects.delete(subject);
    if (subjects.size > 0) return;
    subscription.cancel();
    this.#byMesh.delete(subject.mesh);
  }

  #usersOf(mesh: Mesh): MeshUsers {
    let users = this.#byMesh.get(mesh);
    if (!users) {
      const subjects = new Set<LodSubject>();
      users = { subjects, subscription: this.#meshEdits.follow([mesh], subjects) };
      this.#byMesh.set(mesh, users);
    }
    return users;
  }

  #invalidate(subject: LodSubject): void {
    subject.stale = true;
    this.#due[subject.index] = this.#firstDue = -1;
  }

  #noteMoves(): void {
    if (this.#subjects.length === 0) return;
    const { moved, movedCount } = transforms;
    for (let i = 0; i < movedCount; i++) {
      const subject = this.#bySlot.get(moved[i] < 0 ? ~moved[i] : moved[i]);
      if (subject) this.#invalidate(subject);
    }
  }
}
