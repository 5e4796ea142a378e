import type { DrawBucket } from '../draw-bucket.js';

const stockHooks = /* @__PURE__ */ new WeakSet<object>();

/** Declares that a bucket's hooks are the engine's own, which do the same in every frame. */
export function declareStockHooks({ setupRender, cleanupRender }: DrawBucket): void {
  stockHooks.add(setupRender).add(cleanupRender);
}

export function hasStockHooks({ setupRender, cleanupRender }: DrawBucket): boolean {
  return stockHooks.has(setupRender) && stockHooks.has(cleanupRender);
}
