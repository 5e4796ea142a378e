import type { Camera } from '@engine/core';

/** The cameras whose controls are suspended, because a gizmo is being dragged in their view. */
export const heldCameras: WeakSet<Camera> = /* @__PURE__ */ new WeakSet();
