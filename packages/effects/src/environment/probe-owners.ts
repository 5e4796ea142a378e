import type { Engine, LightProbe } from '@engine/core';

/** For each probe that is updated by an owner, such as a sky: the function that starts those updates on an engine. */
export const probeOwners: WeakMap<LightProbe, (engine: Engine) => void> = /* @__PURE__ */ new WeakMap();
