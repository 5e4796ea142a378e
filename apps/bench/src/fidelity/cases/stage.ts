import { mat4, quat, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { addRoot, append, type Json } from './builder.js';

export const LIGHTINGS = ['lights', 'environment'] as const;
export type Lighting = (typeof LIGHTINGS)[number];

/** Meshes of this name are scenery. Their pixels do not count. */
export const BACKDROP = 'backdrop';

/** The translation and rotation of a node whose -z points from one place to another. */
export function aimed(from: ReadonlyVec3, at: ReadonlyVec3): Json {
  const rotation = mat4.getRotation(quat.create(), mat4.targetTo(mat4.create(), from, at, [0, 1, 0]));
  return { translation: Array.from(from), rotation: Array.from(rotation) };
}

export function addLight(file: Json, light: Json, node: Json): void {
  file.extensions ??= {};
  const extensions = file.extensions as Record<string, Json>;
  extensions.KHR_lights_punctual ??= {};
  const index = append(extensions.KHR_lights_punctual, 'lights', light);
  addRoot(file, { ...node, extensions: { KHR_lights_punctual: { light: index } } });
}

function extensionsIn(value: unknown): string[] {
  if (typeof value !== 'object' || value === null) return [];
  return [...Object.keys((value as Json).extensions ?? {}), ...Object.values(value).flatMap(extensionsIn)];
}

/** Finishes a file: a camera on a sphere, as its last, and under `lights` three suns unless it has lights of its own. */
export function stage(file: Json, lighting: Lighting, center: ReadonlyVec3, radius: number): string {
  const eye = vec3.scaleAndAdd(vec3.create(), center, [0.5, 0.4, 3.2], radius);
  const perspective = { yfov: 0.6, aspectRatio: 1, znear: radius / 2, zfar: 10 * radius };
  const camera = append(file, 'cameras', { type: 'perspective', perspective });
  addRoot(file, { name: 'fidelity-camera', camera, ...aimed(eye, center) });
  if (lighting === 'lights' && !extensionsIn(file).includes('KHR_lights_punctual')) {
    addLight(file, { type: 'directional', intensity: 1.8 }, aimed([-1, 1, 1.4], [0, 0, 0]));
    addLight(file, { type: 'directional', intensity: 0.7, color: [0.7, 0.8, 1] }, aimed([1, -0.3, 0.6], [0, 0, 0]));
    addLight(file, { type: 'directional', intensity: 1.2, color: [1, 0.9, 0.7] }, aimed([0.7, 0.5, -1], [0, 0, 0]));
  }
  return JSON.stringify({
    ...file,
    extensionsUsed: [...new Set([...((file.extensionsUsed as string[]) ?? []), ...extensionsIn(file)])],
  });
}
