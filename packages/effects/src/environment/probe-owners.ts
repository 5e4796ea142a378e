import type { Engine, LightProbe } from '@engine/core';

/** For a probe whose picture something else looks after, such as a sky: the call that starts that on an engine. */
export const probeOwners: WeakMap<LightProbe, (engine: Engine) => void> = /* @__PURE__ */ new WeakMap();
