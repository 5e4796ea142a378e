export function isIsolated(): boolean {
  return crossOriginIsolated;
}

export function reverse(bytes: Uint8Array): Uint8Array {
  return bytes.reverse();
}

export async function statusOf(url: string): Promise<number> {
  return (await fetch(url)).status;
}

export function refuse(): never {
  throw new RangeError('refused');
}

export function throwLater(): Promise<void> {
  setTimeout(() => refuse());
  return new Promise((resolve) => setTimeout(resolve));
}

export function misuseWebGl2(): void {
  const gl = document.createElement('canvas').getContext('webgl2');
  gl?.drawArrays(gl.TRIANGLES, 0, 3);
}

/** A fault that only the GPU process sees, so its message comes late. */
export function misuseWebGl2Texture(): void {
  const gl = document.createElement('canvas').getContext('webgl2');
  gl?.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl?.texStorage2D(gl.TEXTURE_2D, 9, gl.RGBA8, 2, 2);
}

export async function misuseWebGpu(): Promise<void> {
  const device = await (await navigator.gpu.requestAdapter())?.requestDevice();
  device?.addEventListener('uncapturederror', (event) => event.preventDefault());
  device?.createBuffer({ size: 4, usage: 0 });
}

let marked = false;

export async function leaveTraces(): Promise<void> {
  marked = true;
  localStorage.setItem('trace', '1');
  sessionStorage.setItem('trace', '1');
  await caches.open('trace');
  await new Promise((opened) => indexedDB.open('trace').addEventListener('success', opened));
}

export async function countTraces(): Promise<number[]> {
  const stores = [localStorage, sessionStorage, await caches.keys(), await indexedDB.databases()];
  return [Number(marked), ...stores.map(({ length }) => length)];
}
