import type { ShaderHost } from '@engine/shader';
import type { TechniqueDef } from '../../data/material/technique-def.js';

/** A 64-bit hash of a text. It detects edits, and is not cryptographic. */
export function digest(text: string): string {
  let low = text.length;
  let high = 1;
  for (let i = 0; i < text.length; i++) {
    // Each step is reversible, so texts that differ in one character never agree.
    low = Math.imul(low ^ text.charCodeAt(i), 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high + low, 0x85ebca6b);
    high ^= high >>> 13;
    low = (low + high) | 0;
  }
  return `${(high >>> 0).toString(36)}.${(low >>> 0).toString(36)}`;
}

/** All of a technique that its programs depend on, other than its text. */
export function techniqueKey({ shaders, defines }: TechniqueDef): string {
  return digest(JSON.stringify([shaders?.vertex, shaders?.fragment, defines.map(({ macro }) => macro)]));
}

/**
 * Everything else that a program depends on. The engine's added GLSL follows from the options, since the same version
 * of core built it. A rewrite may be the application's code, so it is keyed by its output.
 */
export function variantKey(defines: object, options: object, rewritten?: Omit<ShaderHost, 'groupOf'>): string {
  const settings = Object.entries(options).filter(([name, value]) => name !== 'rewrite' && (value ?? false) !== false);
  return digest(JSON.stringify([Object.entries(defines).sort(), settings.sort(), rewritten]));
}
