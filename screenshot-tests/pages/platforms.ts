import type { Backend } from '@engine/testing/playwright';
import { type Regression, regressed } from '../support/regressions.js';
import { captureOwn } from './scenes.js';

export { runTopic } from './conformance.js';
export { runJobs } from './kernels.js';

// Only Chromium's driver reports what goes wrong in a page, so the page keeps its own list.
const problems: string[] = [];
addEventListener('error', ({ message }) => problems.push(message));
addEventListener('unhandledrejection', ({ reason }) => problems.push(String(reason)));
console.error = (...parts) => problems.push(parts.join(' '));

function base64Of(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

/** Calls one of this module's functions, and gives its result and the page's problems as JSON. */
export async function answer(call: (...args: unknown[]) => unknown, args: unknown[]): Promise<string> {
  const result = await (async () => call(...args))().catch((error) => problems.push(`${error}\n${error.stack}`));
  return JSON.stringify({ result, problems: problems.splice(0) }, (_, value) =>
    value instanceof Uint8Array ? { base64: base64Of(value) } : value,
  );
}

export async function capture(url: string, backend: Backend, regression?: Regression) {
  const { default: scene } = await import(/* @vite-ignore */ url);
  return captureOwn(regression ? regressed(scene, regression) : scene, backend);
}

export async function rasteriser(): Promise<string> {
  const gl = document.createElement('canvas').getContext('webgl2');
  return gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info').UNMASKED_RENDERER_WEBGL);
}
