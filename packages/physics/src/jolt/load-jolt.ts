import type Jolt from '../../dist/jolt/jolt.js';
import { PhysicsError } from '../errors.js';

export type { Jolt };
export type JoltModule = typeof Jolt;

const compiled = /* @__PURE__ */ new Map<string, Promise<WebAssembly.Module>>();

async function compile(url: string): Promise<WebAssembly.Module> {
  if (url.startsWith('file:') && globalThis.process) {
    return WebAssembly.compile(await process.getBuiltinModule('node:fs/promises').readFile(new URL(url)));
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`The server answered ${response.status}`);
  return WebAssembly.compile(await response.arrayBuffer());
}

/**
 * Each world gets an instance of its own. Worlds then cannot disturb one another, and the garbage collector frees all
 * that a dropped one held. The file is fetched and compiled once.
 */
export async function loadJolt(wasmUrl: string | URL | undefined): Promise<JoltModule> {
  const url = String(wasmUrl ?? new URL('../../dist/jolt/jolt.wasm', import.meta.url));
  try {
    const compiling = compiled.get(url) ?? compile(url);
    compiled.set(url, compiling);
    const [module, script] = await Promise.all([compiling, import('../../dist/jolt/jolt.js')]);
    return await new Promise((resolve, reject) => {
      const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: unknown) => void): void => {
        WebAssembly.instantiate(module, imports).then(receive).catch(reject);
      };
      script.default({ instantiateWasm }).then(resolve, reject);
    });
  } catch (cause) {
    compiled.delete(url);
    const remedy = `Serve jolt.wasm at ${url} or give a wasmUrl, and allow 'wasm-unsafe-eval' in any Content-Security-Policy`;
    throw new PhysicsError(`Physics could not be started: ${(cause as Error).message}. ${remedy}.`, { cause });
  }
}
