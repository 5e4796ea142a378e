/** Adapters offer WebGPU's default limits and no optional feature. The browser then holds each device to those. */
export function imitateMinimalWebGPU(keep: readonly string[]): void {
  if (typeof GPUAdapter === 'undefined') return;
  const { requestAdapter } = GPU.prototype;

  GPU.prototype.requestAdapter = async function (options): Promise<GPUAdapter | null> {
    // A device that asks for nothing has the defaults. It uses its adapter up.
    const plain = await (await requestAdapter.call(this, options))?.requestDevice();
    plain?.destroy();
    const adapter = await requestAdapter.call(this, options);
    if (!plain || !adapter) return adapter;
    const { limits } = plain;
    const features = new Set(['core-features-and-limits', ...keep].filter((name) => adapter.features.has(name)));

    const requestDevice = async (descriptor: GPUDeviceDescriptor = {}): Promise<GPUDevice> => {
      const lacked = [...(descriptor.requiredFeatures ?? [])].find((name) => !features.has(name));
      if (lacked) throw new TypeError(`A minimal WebGPU device lacks ${lacked}.`);
      for (const [name, wanted] of Object.entries(descriptor.requiredLimits ?? {})) {
        const offered = limits[name as keyof GPUSupportedLimits] as number;
        if (wanted === undefined || (name.startsWith('min') ? wanted >= offered : wanted <= offered)) continue;
        throw new DOMException(`On a minimal WebGPU device ${name} is ${offered}, not ${wanted}.`, 'OperationError');
      }
      return GPUAdapter.prototype.requestDevice.call(adapter, descriptor);
    };
    return Object.defineProperties(adapter, {
      limits: { value: limits },
      features: { value: features },
      requestDevice: { value: requestDevice },
    });
  };
}
