import { headless } from '@engine/testing';
import { mat4 } from 'gl-matrix';
import { metaQuest3, XRDevice } from 'iwer';
import { onTestFinished, vi } from 'vitest';

/** The emulator, in a page whose frames come only when `refresh` is called. Its real world is a floor at 0. */
export function installEmulator({ stereoEnabled = true, ...config } = {}) {
  let due = new Map<number, (time: number) => void>();
  let lastId = 0;
  vi.stubGlobal('requestAnimationFrame', (callback) => due.set(++lastId, callback) && lastId);
  vi.stubGlobal('cancelAnimationFrame', (id) => due.delete(id));
  vi.stubGlobal('WebGL2RenderingContext', class {});
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const device = new XRDevice({ ...metaQuest3, ...config }, { stereoEnabled });
  device.installRuntime({ forceInstall: true });
  device.installSEM(
    class {
      environmentCanvas = document.createElement('canvas');
      render() {}
      computeHitTestResults(ray) {
        const distance = ray[13] / ray[9];
        const spot = [ray[12] - distance * ray[8], 0, ray[14] - distance * ray[10]];
        return distance > 0 && distance < 100 ? [mat4.fromTranslation(mat4.create(), spot)] : [];
      }
    },
  );
  onTestFinished(() => device.uninstallRuntime());

  // The emulator only clears the context, and takes the layer's size from its canvas.
  vi.spyOn(HTMLCanvasElement.prototype, 'getContext').mockImplementation(function () {
    const gl = { canvas: this, drawingBufferWidth: this.width, drawingBufferHeight: this.height };
    const calls = { makeXRCompatible: async () => {}, getParameter: () => [] };
    return new Proxy(
      { ...gl, ...calls },
      { get: (own, name) => own[name] ?? (name === 'then' ? undefined : () => {}) },
    );
  });

  /** Lets promises settle, and then a fiftieth of a second pass, so many times. */
  const refresh = async (times = 1) => {
    for (let i = 0; i < times; i++) {
      await new Promise((resolve) => setTimeout(resolve));
      now += 20;
      const callbacks = due;
      due = new Map();
      for (const callback of callbacks.values()) callback(now);
    }
  };
  return { device, refresh };
}

/** A headless driver that passes for a backend. */
export function driverNamed(backend: string) {
  return Object.assign(headless({ capabilities: { repeatedInstances: true } }), { backend });
}
