import { Geometry, Material, MaterialDef, Mesh, MeshMode } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';

const CIRCLE_STEPS = 32;

const vertex = /* glsl */ `uniform mat4 g_ViewProjectionMatrix;
in vec3 inPosition;
in vec3 inColor;
out vec3 tint;
void main() {
  tint = inColor;
  gl_Position = g_ViewProjectionMatrix * vec4(inPosition, 1.0);
}`;
const fragment = 'in vec3 tint; out vec4 color; void main() { color = vec4(tint, 1.0); }';

let definition: MaterialDef | undefined;

/** Coloured lines in world space, which are drawn anew for each frame, in one call. */
export class LineDrawing {
  color: ReadonlyVec3 = [1, 1, 1];
  readonly geometry: Geometry;
  readonly #positions: number[] = [];
  readonly #colors: number[] = [];

  constructor(depthTest: boolean) {
    definition ??= MaterialDef.define({ name: 'Debug lines', vertex, fragment });
    const material = new Material(definition);
    material.additionalRenderState.set({ depthTest, depthWrite: false });
    this.geometry = new Geometry('debug lines', new Mesh(MeshMode.Lines), material);
    this.geometry.cullHint = 'Never';
    this.geometry.queueBucket = 'Translucent';
    this.finish();
  }

  line(from: ReadonlyVec3, to: ReadonlyVec3): void {
    const { color } = this;
    this.#positions.push(from[0], from[1], from[2], to[0], to[1], to[2]);
    this.#colors.push(color[0], color[1], color[2], color[0], color[1], color[2]);
  }

  /** By its half extents. */
  box(centre: ReadonlyVec3, extents: ReadonlyVec3): void {
    const corner = (bits: number): vec3 =>
      [0, 1, 2].map((i) => centre[i] + (bits & (1 << i) ? 1 : -1) * extents[i]) as vec3;
    for (let bits = 0; bits < 8; bits++) {
      for (const axis of [1, 2, 4]) if (!(bits & axis)) this.line(corner(bits), corner(bits | axis));
    }
  }

  /** With an apex, four lines join the circle to it, as the sides of a cone. */
  circle(centre: ReadonlyVec3, normal: ReadonlyVec3, radius: number, apex?: ReadonlyVec3): void {
    const u = vec3.cross([0, 0, 0], normal, Math.abs(normal[1]) < 0.9 ? [0, 1, 0] : [1, 0, 0]);
    const v = vec3.cross([0, 0, 0], normal, vec3.normalize(u, u));
    const at = (step: number): vec3 => {
      const angle = (2 * Math.PI * step) / CIRCLE_STEPS;
      const point = vec3.scaleAndAdd([0, 0, 0], centre, u, radius * Math.cos(angle));
      return vec3.scaleAndAdd(point, point, v, radius * Math.sin(angle));
    };
    for (let step = 0; step < CIRCLE_STEPS; step++) {
      this.line(at(step), at(step + 1));
      if (apex && step % (CIRCLE_STEPS / 4) === 0) this.line(apex, at(step));
    }
  }

  sphere(centre: ReadonlyVec3, radius: number): void {
    for (const axis of [0, 1, 2]) this.circle(centre, [+(axis === 0), +(axis === 1), +(axis === 2)], radius);
  }

  /** Shows what was drawn since the last call, in place of what was there. */
  finish(): void {
    this.geometry.mesh.setBuffer('Position', 3, this.#positions).setBuffer('Color', 3, this.#colors);
    this.#positions.length = this.#colors.length = 0;
  }

  dispose(): void {
    this.geometry.mesh.dispose();
    this.geometry.material?.dispose();
  }
}
