import type { Canvas, CanvasOptions, Driver, DriverEvents, DriverFactory } from '@engine/core/driver';
import { probeCanvas, requestDevice } from './request-device.js';

/** Options for `webgpu()`. */
export interface WebGPUOptions {
  /** Which GPU to ask for where there are two. By default the browser chooses. */
  readonly powerPreference?: 'low-power' | 'high-performance';
  /** Stands in for `navigator.gpu`, outside a browser. The canvas must then bring a context for its devices. */
  readonly gpu?: WebGPUImplementation;
}

/** The part of WebGPU's `GPU` that the driver uses. */
export interface WebGPUImplementation {
  requestAdapter(options: Pick<WebGPUOptions, 'powerPreference'>): Promise<object | null>;
  getPreferredCanvasFormat(): string;
}

/** After a crash, a browser may offer no adapter until its GPU process is back. */
const RECOVERY_ATTEMPTS = 20;
const RECOVERY_PAUSE_MS = 500;

/**
 * The WebGPU backend, for `Engine.create`'s `drivers`. Its code is fetched only when an engine tries it and the browser
 * has an adapter.
 */
export function webgpu({ powerPreference, gpu: given }: WebGPUOptions = {}): DriverFactory {
  const served = new WeakSet<Canvas>();
  return {
    backend: 'webgpu',
    // Where there is no WebGPU, nothing is to be fetched for it.
    language: (given ?? globalThis.navigator?.gpu) ? 'wgsl' : undefined,
    async create(canvas: Canvas, events: DriverEvents, { alpha = false }: CanvasOptions = {}): Promise<Driver> {
      const gpu = (given as GPU | undefined) ?? globalThis.navigator?.gpu;
      if (!gpu) throw new Error('This browser has no WebGPU, or the page is served from neither HTTPS nor localhost.');
      let adapter = await gpu.requestAdapter({ powerPreference });
      for (let attempt = 0; !adapter && served.has(canvas) && attempt < RECOVERY_ATTEMPTS; attempt++) {
        await new Promise((resolve) => setTimeout(resolve, RECOVERY_PAUSE_MS));
        adapter = await gpu.requestAdapter({ powerPreference });
      }
      if (!adapter)
        throw new Error('The browser offers no WebGPU adapter: it is turned off, or this GPU is not supported.');
      const code = import('./webgpu-driver.js');
      // If both fail, the device's reason is the one to give.
      code.catch(() => {});
      const device = await requestDevice(adapter);
      const format = gpu.getPreferredCanvasFormat();
      try {
        if (!given) await probeCanvas(device, format);
        const driver = (await code).createDriver(device, canvas, events, alpha, format);
        served.add(canvas);
        return driver;
      } catch (error) {
        device.destroy();
        throw error;
      }
    },
  };
}
