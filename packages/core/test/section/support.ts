import { vec3 } from 'gl-matrix';
import { CollisionResults, Geometry, Material, Node, Ray, SectionControl, Triangle } from '../../src/index.js';
import { defineTint } from '../support/headless-engine.js';

export const material = new Material(defineTint());
export const solid = (mesh, name = 'solid') => new Geometry(name, mesh, material);

export function section(cutters, ...parts) {
  const root = new Node('root');
  for (const part of parts) root.attachChild(part);
  const control = new SectionControl({ cutters });
  return { root: root.addControl(control), control };
}

/** Brings every section up to date, as a frame would, and lists the caps that have triangles. */
export function capsOf(root) {
  for (const spatial of root) spatial.getControl(SectionControl)?.afterUpdate();
  return [...root].filter((each) => each instanceof Geometry && each.isStandIn && each.name.endsWith('-cap'));
}

/** In world space. A triangle that is wound against its normal counts against it. */
export function areaOf(root) {
  let area = 0;
  for (const cap of capsOf(root)) {
    const [positions, normals] = [cap.mesh.readPositions(), cap.mesh.getAttribute('Normal').read()];
    const indices = cap.mesh.readTriangles();
    for (let first = 0; first < indices.length; first += 3) {
      const local = [...indices.subarray(first, first + 3)].map((i) => [...positions.subarray(3 * i, 3 * i + 3)]);
      const at = 3 * indices[first];
      const sign = Math.sign(vec3.dot(new Triangle(...local).getNormal(), normals.subarray(at, at + 3))) || 0;
      const [a, b, c] = local.map((corner) => cap.localToWorld(corner));
      area += (sign * vec3.length(vec3.cross([], vec3.subtract([], b, a), vec3.subtract([], c, a)))) / 2;
    }
  }
  return area;
}

export function cast(root, origin, direction, options = {}) {
  const results = new CollisionResults(options);
  root.collideWith(new Ray(origin, direction), results);
  return [...results];
}
