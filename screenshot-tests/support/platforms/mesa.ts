import { launchOptions } from '@engine/testing/playwright';
import { chromium } from '@playwright/test';
import { MESA_ENVIRONMENT, MESA_PACKAGES, type Platform } from './platform.js';

export const mesa: Platform = {
  name: 'Chromium on llvmpipe',
  packages: MESA_PACKAGES,
  comparisons: { webgl2: 'portable' },
  rasteriser: /llvmpipe/,
  lacks: {},
  async start() {
    const { args = [], executablePath } = launchOptions();
    const browser = await chromium.launch({
      executablePath,
      args: [...args.filter((arg) => !arg.startsWith('--use-angle=')), '--use-angle=gl-egl', '--ignore-gpu-blocklist'],
      env: { ...process.env, ...MESA_ENVIRONMENT, EGL_PLATFORM: 'surfaceless' },
    });
    const page = await browser.newPage();
    return { goto: (url) => page.goto(url), evaluate: (code) => page.evaluate(code), close: () => browser.close() };
  },
};
