/** WGSL guarantees 8,192 bytes to a module's private variables, and to each function's. Only WebKit stops there. */
export function imitateWebKitWgsl(): void {
  if (typeof GPUDevice === 'undefined') return;
  const LIMIT = 8192;
  const roundUp = (value: number, step: number): number => Math.ceil(value / step) * step;

  /** For types as the engine's emitter spells them. */
  function layoutOf(type: string, code: string): [size: number, alignment: number] {
    const [, element, length] = /^array<(.+), (\d+)>$/.exec(type.replace(/^mat(\d)x(\d)f$/, 'array<vec$2f, $1>')) ?? [];
    if (element) {
      const [size, alignment] = layoutOf(element, code);
      return [Number(length) * roundUp(size, alignment), alignment];
    }
    const rows = Number(/^vec(\d)/.exec(type)?.[1]);
    if (rows) return [4 * rows, rows === 2 ? 8 : 16];
    const body = code.split(`struct ${type} {`)[1]?.split('}')[0] ?? '';
    let [end, widest] = [0, 4];
    for (const [, member] of body.matchAll(/: (.+),$/gm)) {
      const [size, alignment] = layoutOf(member, code);
      end = roundUp(end, alignment) + size;
      widest = Math.max(widest, alignment);
    }
    return [roundUp(end, widest) || 4, widest];
  }

  const { createShaderModule } = GPUDevice.prototype;
  GPUDevice.prototype.createShaderModule = function (descriptor): GPUShaderModule {
    const { code } = descriptor;
    const bytesIn = (text: string, declaration: RegExp): number =>
      [...text.matchAll(declaration)].reduce((sum, [, type]) => sum + layoutOf(type, code)[0], 0);
    const functions = code.split(/\bfn /).map((body) => bytesIn(body, /\bvar \w+: ([^;=]+);/g));
    const bytes = Math.max(bytesIn(code, /var<private> \w+: ([^;=]+);/g), ...functions);
    if (bytes > LIMIT)
      console.error(`A minimal WebGPU device refuses ${bytes} bytes of variables: ${LIMIT} are allowed.`);
    return createShaderModule.call(this, descriptor);
  };
}
