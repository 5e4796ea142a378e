import type { Camera } from '@engine/core';

/** The cameras that their controls leave alone for now, because a gizmo is being dragged in their view. */
export const heldCameras: WeakSet<Camera> = /* @__PURE__ */ new WeakSet();
