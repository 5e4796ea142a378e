import {
  CameraControl,
  FrustumCamera,
  LightControl,
  ParallelCamera,
  PerspectiveCamera,
  PointLight,
  SpotLight,
} from '@engine/core';
import { areNear, type Members, type PropertyGroup } from './property-group.js';

export const visibility: PropertyGroup = {
  read: (spatial) => [Number(spatial.localCullHint !== 'Always')],
  write(spatial, values, at) {
    const hidden = values[at] < 0.5;
    if (hidden !== (spatial.localCullHint === 'Always')) spatial.cullHint = hidden ? 'Always' : 'Inherit';
  },
};

export const LIGHT_MEMBERS: Members = { color: 3, intensity: 1, range: 1, innerAngle: 1, outerAngle: 1 };
const [COLOR_OR_INTENSITY, RANGE, INNER_ANGLE, OUTER_ANGLE] = [1 | 2, 4, 8, 16];

export const light: PropertyGroup = {
  read(spatial, base) {
    const own = spatial.getControl(LightControl)?.light;
    if (!own) return undefined;
    const [red, green, blue] = own.color;
    const fits =
      base &&
      areNear(
        own.color,
        base.slice(0, 3).map((value) => value * base[3]),
      );
    const spot = own instanceof SpotLight ? own : undefined;
    const range = own instanceof PointLight ? own.radius : (spot?.spotRange ?? 0);
    return [
      ...(fits ? base.slice(0, 4) : [red, green, blue, 1]),
      range < Infinity ? range : 0,
      spot?.spotInnerAngle ?? 0,
      spot?.spotOuterAngle ?? 0,
    ];
  },
  write(spatial, values, at, parts) {
    const own = spatial.getControl(LightControl)?.light;
    if (!own) return;
    for (let i = 0; i < 3 && parts & COLOR_OR_INTENSITY; i++)
      own.color[i] = Math.max(values[at + i] * values[at + 3], 0);
    if (own instanceof PointLight && parts & RANGE) own.radius = Math.max(values[at + 4], 0);
    if (!(own instanceof SpotLight)) return;
    if (parts & RANGE) own.spotRange = Math.max(values[at + 4], 0);
    if (parts & INNER_ANGLE) own.spotInnerAngle = Math.min(Math.max(values[at + 5], 0), Math.PI / 2);
    if (parts & OUTER_ANGLE) own.spotOuterAngle = Math.min(Math.max(values[at + 6], 0), Math.PI / 2);
  },
};

export const CAMERA_MEMBERS: Members = { fovDegrees: 1, frustumHeight: 1, near: 1, far: 1 };
const [FIELD_OF_VIEW, HEIGHT, NEAR, FAR] = [1, 2, 4, 8];
/** Stands for a far plane at infinity, which cannot be blended. */
const ENDLESS = 2 ** 127;

export const camera: PropertyGroup = {
  read(spatial) {
    const own = spatial.getControl(CameraControl)?.camera;
    if (!(own instanceof FrustumCamera)) return undefined;
    return [
      own instanceof PerspectiveCamera ? own.fovDegrees : 0,
      own instanceof ParallelCamera ? own.frustumHeight : 0,
      own.frustumNear,
      Math.min(own.frustumFar, ENDLESS),
    ];
  },
  write(spatial, values, at, parts) {
    const own = spatial.getControl(CameraControl)?.camera;
    if (!(own instanceof FrustumCamera)) return;
    const angle = values[at];
    if (own instanceof PerspectiveCamera && parts & FIELD_OF_VIEW && angle > 0 && angle < 180) own.fovDegrees = angle;
    if (own instanceof ParallelCamera && parts & HEIGHT && values[at + 1] > 0) own.frustumHeight = values[at + 1];
    if (!(parts & (NEAR | FAR))) return;
    const near = parts & NEAR ? values[at + 2] : own.frustumNear;
    const far = parts & FAR ? values[at + 3] : own.frustumFar;
    if (near < far && (near > 0 || own.isParallelProjection)) {
      own.setFrustum({ near, far: far < ENDLESS || own.isParallelProjection ? far : Infinity });
    }
  },
};
