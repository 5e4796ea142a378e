import { Geometry, InputRate, Material, MaterialDef, Mesh, MeshMode } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { unpickable } from '../picking/unpickable.js';

const CIRCLE_STEPS = 32;

// Each line is a thin quad, because the two APIs rasterise real lines differently, and only ever one pixel wide.
const vertex = /* glsl */ `uniform mat4 g_WorldViewProjectionMatrix;
uniform vec2 g_Resolution;
uniform float m_Width;

in vec2 inCorner;
in vec3 inFrom;
in vec3 inTo;
in vec3 inColor;

out vec3 tint;

// Moves an end that is before the near plane along the line, onto that plane.
vec4 clipped(vec4 end, vec4 other) {
  float own = end.z + end.w;
  float others = other.z + other.w;
  return own < 0.0 && others > 0.0 ? mix(end, other, own / (own - others)) : end;
}

void main() {
  vec4 a = g_WorldViewProjectionMatrix * vec4(inFrom, 1.0);
  vec4 b = g_WorldViewProjectionMatrix * vec4(inTo, 1.0);
  vec4 start = clipped(a, b);
  vec4 end = clipped(b, a);
  vec2 along = (end.xy * start.w - start.xy * end.w) * g_Resolution;
  vec2 side = vec2(-along.y, along.x) / max(length(along), 1e-12);
  gl_Position = inCorner.x < 0.5 ? start : end;
  gl_Position.xy += inCorner.y * m_Width * side / g_Resolution * gl_Position.w;
  tint = inColor;
}`;
const fragment = 'in vec3 tint; out vec4 color; void main() { color = vec4(tint, 1.0); }';

let definition: MaterialDef | undefined;

/** Coloured lines in world space, which are drawn anew for each frame, in one call. */
export class LineDrawing {
  color: ReadonlyVec3 = [1, 1, 1];
  readonly geometry: Geometry;
  readonly #material: Material;
  readonly #attributes = { From: [] as number[], To: [] as number[], Color: [] as number[] };

  constructor(depthTest: boolean) {
    definition ??= MaterialDef.define({ name: 'Debug lines', parameters: { Width: 'Float' }, vertex, fragment });
    this.#material = new Material(definition);
    this.#material.additionalRenderState.set({ depthTest, depthWrite: false, faceCull: 'Off' });
    const mesh = new Mesh(MeshMode.TriangleStrip).setBuffer('Corner', 2, [0, -1, 1, -1, 0, 1, 1, 1]);
    this.geometry = new Geometry('debug lines', mesh, this.#material);
    unpickable.add(this.geometry);
    this.geometry.queueBucket = 'Translucent';
    this.geometry.cullHint = 'Always';
  }

  line(from: ReadonlyVec3, to: ReadonlyVec3): void {
    const { From, To, Color } = this.#attributes;
    From.push(from[0], from[1], from[2]);
    To.push(to[0], to[1], to[2]);
    Color.push(this.color[0], this.color[1], this.color[2]);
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

  /** Shows what was drawn since the last call, in place of what was there. The width is in pixels. */
  finish(width: number, origin: ReadonlyVec3): void {
    const { geometry } = this;
    // The ends are measured from near the camera, so rounding them to floats has no visible effect.
    if (!vec3.exactEquals(origin, geometry.localTranslation)) geometry.setLocalTranslation(origin);
    for (const ends of [this.#attributes.From, this.#attributes.To]) {
      for (let i = 0; i < ends.length; i++) ends[i] -= origin[i % 3];
    }
    geometry.cullHint = this.#attributes.From.length > 0 ? 'Never' : 'Always';
    this.#material.set('Width', width);
    for (const [name, values] of Object.entries(this.#attributes)) {
      geometry.mesh.setBuffer(name, 3, values, { rate: InputRate.Instance });
      values.length = 0;
    }
  }

  dispose(): void {
    this.geometry.mesh.dispose();
    this.#material.dispose();
  }
}
