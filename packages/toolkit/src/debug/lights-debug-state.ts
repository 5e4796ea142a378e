import { DirectionalLight, type Light, PointLight, RectAreaLight, type Spatial, SpotLight } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { type DebugViewOptions, LineDebugState } from './line-debug-state.js';
import type { LineDrawing } from './line-drawing.js';

/** A marker's size, as a share of its distance from the camera. */
const MARKER = 0.012;

const along = (from: ReadonlyVec3, direction: ReadonlyVec3, distance: number): vec3 =>
  vec3.scaleAndAdd([0, 0, 0], from, direction, distance);

/** Shows each light in its own colour: a point light's reach, a spot light's cones, and an arrow for a directional one. */
export class LightsDebugState extends LineDebugState {
  constructor(options: DebugViewOptions = {}) {
    super(options, false);
  }

  /** @internal */
  protected draw(spatial: Spatial, lines: LineDrawing): void {
    for (const light of spatial.localLights) {
      const [red, green, blue] = light.color;
      const brightest = Math.max(red, green, blue);
      lines.color =
        light.enabled && brightest > 0 ? [red / brightest, green / brightest, blue / brightest] : [0.1, 0.1, 0.1];
      this.#drawLight(light, spatial, lines);
    }
  }

  #drawLight(light: Light, owner: Spatial, lines: LineDrawing): void {
    const markerAt = (point: ReadonlyVec3): number => MARKER * vec3.distance(point, this.viewPort.camera.location);
    if (light instanceof DirectionalLight) {
      // A directional light has no position, so its arrow points at the origin of the spatial that it lights.
      const tip = owner.worldTranslation;
      const size = markerAt(tip);
      lines.line(along(tip, light.direction, -20 * size), tip);
      lines.circle(along(tip, light.direction, -3 * size), light.direction, size, tip);
    } else if (light instanceof SpotLight) {
      const { position, direction, spotRange } = light;
      const reach = spotRange > 0 && spotRange < Infinity ? spotRange : 20 * markerAt(position);
      for (const angle of [light.spotInnerAngle, light.spotOuterAngle]) {
        const apex = angle === light.spotOuterAngle ? position : undefined;
        lines.circle(along(position, direction, reach * Math.cos(angle)), direction, reach * Math.sin(angle), apex);
      }
    } else if (light instanceof RectAreaLight) {
      const { position, direction, width, height } = light;
      const right = light.getRight();
      const up = vec3.cross([0, 0, 0], right, direction);
      const corner = (i: number): ReadonlyVec3 =>
        along(along(position, right, (((i + 1) & 2) - 1) * (width / 2)), up, ((i & 2) - 1) * (height / 2));
      for (let i = 0; i < 4; i++) lines.line(corner(i), corner(i + 1));
      lines.line(position, along(position, direction, 10 * markerAt(position)));
    } else if (light instanceof PointLight) {
      lines.sphere(light.position, markerAt(light.position));
      if (light.radius > 0 && light.radius < Infinity) lines.sphere(light.position, light.radius);
    }
  }
}
