import { Geometry, type Mesh, type Spatial } from '@engine/core';
import { mat3, mat4, vec3 } from 'gl-matrix';
import { checkNumber } from '../checks.js';
import { type DebugViewOptions, LineDebugState } from './line-debug-state.js';
import type { LineDrawing } from './line-drawing.js';

/** Options for the constructor of `NormalsDebugState`. */
export interface NormalsDebugOptions extends DebugViewOptions {
  /** In world units. By default, a line looks the same length at any distance. */
  readonly length?: number;
}

/** A line's length, as a share of its distance from the camera. */
const LENGTH = 0.015;

/** Shows each vertex's normal, coloured by its direction in the world. It follows skinning, but not morph targets. */
export class NormalsDebugState extends LineDebugState {
  readonly #length: number | undefined;

  constructor(options: NormalsDebugOptions = {}) {
    super(options, true);
    this.#length = options.length === undefined ? undefined : checkNumber('length', options.length, 0);
  }

  /** @internal */
  protected draw(spatial: Spatial, lines: LineDrawing): void {
    const { camera } = this.viewPort;
    if (!(spatial instanceof Geometry) || spatial.queueBucket === 'Sky') return;
    const normals = spatial.mesh.getAttribute('Normal')?.read(3);
    if (!normals || camera.contains(spatial.worldBound) === 'Outside') return;
    const positions = spatial.mesh.readPositions();
    const skin = skinOf(spatial);
    const world = spatial.worldMatrix;
    const toWorld = mat4.copy([], world);
    const turn = mat3.normalFromMat4([], world) ?? mat3.create();
    const [from, normal, color]: vec3[] = [
      [0, 0, 0],
      [0, 0, 0],
      [0, 0, 0],
    ];
    lines.color = color;
    for (let at = 0; at < positions.length; at += 3) {
      if (skin) mat3.normalFromMat4(turn, mat4.multiply(toWorld, world, skin(at / 3, toWorld)));
      vec3.transformMat4(from, vec3.set(from, positions[at], positions[at + 1], positions[at + 2]), toWorld);
      vec3.transformMat3(normal, vec3.set(normal, normals[at], normals[at + 1], normals[at + 2]), turn);
      vec3.normalize(normal, normal);
      for (let i = 0; i < 3; i++) color[i] = (0.5 + 0.5 * normal[i]) ** 2;
      lines.line(
        from,
        vec3.scaleAndAdd(normal, from, normal, this.#length ?? LENGTH * vec3.distance(from, camera.location)),
      );
    }
  }
}

/** Blends a vertex's joint matrices, from the same parameter and attributes as the shader. */
function skinOf(geometry: Geometry): ((vertex: number, out: mat4) => mat4) | undefined {
  const override = geometry.localMatParamOverrides.find(({ name }) => name === 'BoneMatrices');
  const matrices = override?.value as ArrayLike<number> | undefined;
  const read = (mesh: Mesh, name: string): Float32Array | undefined => mesh.getAttribute(name)?.read(4);
  const [joints, weights] = [read(geometry.mesh, 'HWBoneIndex'), read(geometry.mesh, 'HWBoneWeight')];
  if (!matrices || !joints || !weights) return undefined;
  return (vertex, out) => {
    for (let i = 0; i < 16; i++) {
      out[i] = 0;
      for (let k = 4 * vertex; k < 4 * vertex + 4; k++)
        out[i] += weights[k] && weights[k] * matrices[16 * joints[k] + i];
    }
    return out;
  };
}
