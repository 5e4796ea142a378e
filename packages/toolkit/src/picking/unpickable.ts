import type { Geometry } from '@engine/core';

/**
 * The toolkit's own helper geometries that are among a viewport's scenes, such as a grid. A `GpuPicker` sees through
 * them.
 */
export const unpickable: WeakSet<Geometry> = /* @__PURE__ */ new WeakSet();
