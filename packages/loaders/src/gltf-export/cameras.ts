import { type Camera, FrustumCamera } from '@engine/core';
import type { Json } from './gltf-file.js';
import type { Warn } from './losses.js';

/** Stands in for the infinite depth that glTF allows only a perspective camera. */
const FAR_AWAY = 1e9;

export function describeCamera(camera: Camera, warn: Warn): Json | undefined {
  if (!(camera instanceof FrustumCamera))
    return void warn('its camera is neither perspective nor parallel, and is left out.');
  const { frustumLeft: left, frustumRight: right, frustumBottom: bottom, frustumTop: top } = camera;
  const { frustumNear: near, frustumFar: far } = camera;
  if (left !== -right || bottom !== -top || camera.projectionOverride || camera.clipPlane) {
    warn("its camera's view is centred, without a projection or clip plane of its own.");
  }
  const [xmag, ymag] = [Math.abs(right - left) / 2, Math.abs(top - bottom) / 2];
  if (camera.isParallelProjection) {
    if (near < 0) warn('its camera no longer sees what is behind it.');
    const zfar = far > 0 ? Math.min(far, FAR_AWAY) : far - near;
    return { type: 'orthographic', orthographic: { xmag, ymag, znear: Math.max(near, 0), zfar } };
  }
  return {
    type: 'perspective',
    perspective: {
      yfov: 2 * Math.atan(ymag / near),
      aspectRatio: camera.autoAspect ? undefined : xmag / ymag,
      znear: near,
      zfar: Number.isFinite(far) ? far : undefined,
    },
  };
}
