import type { Page } from '@playwright/test';

/** The names of the GPUs or software rasterisers that draw WebGL2 and WebGPU in this page. */
export function rasterisersOf(page: Page): Promise<string[]> {
  return page.evaluate(async () => {
    const gl = new OffscreenCanvas(1, 1).getContext('webgl2');
    const names = gl?.getExtension('WEBGL_debug_renderer_info');
    const adapter = await navigator.gpu?.requestAdapter();
    return [
      names ? String(gl?.getParameter(names.UNMASKED_RENDERER_WEBGL)) : 'no WebGL2',
      adapter ? `${adapter.info.vendor} ${adapter.info.architecture}` : 'no WebGPU',
    ];
  });
}
