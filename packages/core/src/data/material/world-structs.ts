import { Struct } from '../struct/struct.js';

/** The camera's world parameters. The field `viewMatrix` is the uniform `g_ViewMatrix`, and so on. */
export const CameraStruct = /* @__PURE__ */ Struct.define(
  {
    viewMatrix: 'mat4',
    projectionMatrix: 'mat4',
    viewProjectionMatrix: 'mat4',
    viewMatrixInverse: 'mat4',
    projectionMatrixInverse: 'mat4',
    viewProjectionMatrixInverse: 'mat4',
    /** x, y, width and height, in pixels. */
    viewPort: 'vec4',
    cameraPosition: 'vec3',
    aspect: 'float',
    cameraDirection: 'vec3',
    cameraLeft: 'vec3',
    cameraUp: 'vec3',
    resolution: 'vec2',
    resolutionInverse: 'vec2',
    frustumNearFar: 'vec2',
  },
  { name: 'Camera' },
);

/** The world parameters for time. The field `time` is the uniform `g_Time`, and so on. */
export const TimerStruct = /* @__PURE__ */ Struct.define(
  {
    time: 'float',
    tpf: 'float',
    frameRate: 'float',
    /** The engine's `timeScale`. */
    speed: 'float',
    /**
     * The time since the start of the current hour, which never loses precision: as a fraction of the hour, and in
     * seconds.
     */
    deltaTime: 'vec2',
    /** In whole milliseconds. It starts again from 0 after 24 days. */
    intTime: 'int',
  },
  { name: 'Timer' },
);

/** Shaders derive these from the object's world transform, so no buffer of the engine's holds them. */
export const GeometryStruct = /* @__PURE__ */ Struct.define(
  {
    worldMatrix: 'mat4',
    worldViewMatrix: 'mat4',
    worldViewProjectionMatrix: 'mat4',
    worldMatrixInverse: 'mat4',
    worldViewMatrixInverse: 'mat4',
    worldViewProjectionMatrixInverse: 'mat4',
    normalMatrix: 'mat3',
    normalMatrixInverse: 'mat3',
    worldNormalMatrix: 'mat3',
    worldMatrixInverseTranspose: 'mat3',
  },
  { name: 'Geometry' },
);

export function worldParameterName(field: string): string {
  return `g_${field[0].toUpperCase()}${field.slice(1)}`;
}
