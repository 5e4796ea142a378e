import { type Armature, MorphTarget, setJointWeights } from '@engine/animation';
import { Mesh, Sphere } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { SIDES } from './skeleton.js';

/** An ellipsoid, cut at its equator and pulled apart to `length`. */
interface Part {
  readonly center: ReadonlyVec3;
  readonly radii: ReadonlyVec3;
  readonly length?: number;
  readonly color: ReadonlyVec3;
  /** From the bottom up. A vertex passes from one to the next at the height of the joint between them. */
  readonly joints: readonly string[];
  readonly isEye?: boolean;
}

const SKIN: ReadonlyVec3 = [0.85, 0.55, 0.38];
const TROUSERS: ReadonlyVec3 = [0.07, 0.1, 0.2];
const DARK: ReadonlyVec3 = [0.06, 0.035, 0.025];
/** The height over which two joints share a vertex. */
const BLEND = 0.12;

function partsOf(shirt: ReadonlyVec3): Part[] {
  const head = ['head'];
  return [
    { center: [0, 0.87, 0], radii: [0.18, 0.13, 0.125], color: TROUSERS, joints: ['hips'] },
    {
      center: [0, 1.14, 0],
      radii: [0.19, 0.11, 0.135],
      length: 0.32,
      color: shirt,
      joints: ['hips', 'spine', 'chest'],
    },
    { center: [0, 1.43, 0], radii: [0.055, 0.04, 0.055], length: 0.08, color: SKIN, joints: ['neck', 'head'] },
    { center: [0, 1.61, 0.01], radii: [0.16, 0.175, 0.16], color: SKIN, joints: head },
    { center: [0, 1.675, -0.015], radii: [0.175, 0.145, 0.18], color: DARK, joints: head },
    { center: [0, 1.575, 0.17], radii: [0.025, 0.025, 0.025], color: SKIN, joints: head },
    ...SIDES.flatMap(([side, sign]): Part[] => {
      const sided = (...names: string[]): string[] => names.map((name) => `${name}.${side}`);
      const [arm, leg] = [sign * 0.235, sign * 0.095];
      return [
        { center: [sign * 0.06, 1.615, 0.152], radii: [0.018, 0.028, 0.016], color: DARK, joints: head, isEye: true },
        { center: [sign * 0.19, 1.31, 0], radii: [0.11, 0.075, 0.085], color: shirt, joints: sided('shoulder') },
        {
          center: [arm, 1.09, 0],
          radii: [0.058, 0.05, 0.058],
          length: 0.44,
          color: shirt,
          joints: sided('forearm', 'arm'),
        },
        { center: [arm, 0.78, 0], radii: [0.045, 0.07, 0.058], color: SKIN, joints: sided('hand') },
        {
          center: [leg, 0.49, 0],
          radii: [0.08, 0.07, 0.085],
          length: 0.68,
          color: TROUSERS,
          joints: sided('shin', 'thigh'),
        },
        { center: [leg, 0.06, 0.05], radii: [0.08, 0.06, 0.15], color: DARK, joints: sided('foot') },
      ];
    }),
  ];
}

/** One mesh with vertex colours, and a morph target that shuts its eyes. */
export function createBody(armature: Armature, shirt: ReadonlyVec3): { mesh: Mesh; blink: MorphTarget } {
  const ball = new Sphere(12, 16, 1);
  const points = ball.readPositions();
  const [positions, normals, colors, indices, joints, weights, lids]: number[][] = [[], [], [], [], [], [], []];
  for (const { center, radii, length = 0, color, joints: names, isEye } of partsOf(shirt)) {
    const chain = names.map((name) => armature.getJoint(name));
    // Where two meet is the place of the one that is the child.
    const heights = chain.slice(1).map((upper, i) => (chain[i].parent === upper ? chain[i] : upper).modelMatrix[13]);
    const first = positions.length / 3;
    for (const index of ball.readTriangles()) indices.push(first + index);
    for (let i = 0; i < points.length; i += 3) {
      // The sphere's poles are on z. On a long part, its middle rings become the shaft.
      const [x, up, z] = [points[i], points[i + 2], -points[i + 1]];
      const along = length > 0 ? Math.max(-1, Math.min(up / 0.6, 1)) : 0;
      const cap = length > 0 ? (up - 0.6 * along) / 0.4 : up;
      const around = Math.sqrt(Math.max(1 - cap * cap, 0)) / (Math.hypot(x, z) || 1);
      const unit: vec3 = [x * around, cap, z * around];
      const offset = vec3.multiply([0, 0, 0], unit, radii);
      offset[1] += (along * length) / 2;
      positions.push(...vec3.add([0, 0, 0], center, offset));
      normals.push(...vec3.normalize(unit, vec3.divide(unit, unit, radii)));
      colors.push(...color, 1);
      lids.push(0, isEye ? -0.85 * offset[1] : 0, 0);
      const passed = heights.reduce(
        (sum, y) => sum + Math.max(0, Math.min((center[1] + offset[1] - y) / BLEND + 0.5, 1)),
        0,
      );
      joints.push(chain[Math.floor(passed)].id, chain[Math.ceil(passed)].id);
      weights.push(1 - (passed % 1), passed % 1);
    }
  }
  const mesh = new Mesh()
    .setBuffer('Position', 3, new Float32Array(positions))
    .setBuffer('Normal', 3, new Float32Array(normals))
    .setBuffer('Color', 4, new Float32Array(colors))
    .setIndices(new Uint16Array(indices));
  setJointWeights(mesh, { indices: joints, weights });
  return { mesh, blink: new MorphTarget('Blink', { positions: lids }) };
}
