import type { ShaderRewrite } from '../gpu/compiler/host-options.js';

const PLAIN: ShaderRewrite = { name: '', renderState: {}, extend: (host) => host };
const made = /* @__PURE__ */ new WeakMap<ShaderRewrite, Map<number, ShaderRewrite>>();

/** A rewrite that also shifts mipmap levels. The same arguments give the same object, for draw lists are kept by it. */
export function withTextureBias(rewrite: ShaderRewrite = PLAIN, textureBias: number): ShaderRewrite {
  const byBias = made.get(rewrite) ?? new Map<number, ShaderRewrite>();
  const biased = byBias.get(textureBias) ?? {
    name: `${rewrite.name} ${textureBias}`,
    renderState: rewrite.renderState,
    extend: (host) => ({ ...rewrite.extend(host), textureBias }),
  };
  made.set(rewrite, byBias.set(textureBias, biased));
  return biased;
}
