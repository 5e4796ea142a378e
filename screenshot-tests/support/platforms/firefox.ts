import { launch } from 'puppeteer-core';
import { startDisplay } from './display.js';
import { MESA_ENVIRONMENT, MESA_PACKAGES, type Platform } from './platform.js';

/** Playwright drives only its own build of Firefox, so Puppeteer drives this one. */
export const firefox: Platform = {
  name: 'Firefox',
  packages: ['firefox-esr', 'chromium', 'libvulkan1', 'xvfb', ...MESA_PACKAGES],
  comparisons: { webgl2: 'portable', webgpu: 'strict' },
  rasteriser: /llvmpipe/,
  lacks: { webgl2: /^arrays of bc[45]/, webgpu: /^blending of rgba32float$/ },
  async start() {
    const display = await startDisplay();
    const browser = await launch({
      browser: 'firefox',
      executablePath: '/usr/bin/firefox-esr',
      // Headless, it has no WebGL.
      headless: false,
      protocolTimeout: 0,
      env: {
        ...process.env,
        ...MESA_ENVIRONMENT,
        DISPLAY: display.name,
        VK_ICD_FILENAMES: '/usr/lib/chromium/vk_swiftshader_icd.json',
      },
      extraPrefsFirefox: {
        'dom.webgpu.enabled': true,
        'gfx.webgpu.ignore-blocklist': true,
        'webgl.force-enabled': true,
      },
    });
    const page = await browser.newPage();
    return {
      goto: (url) => page.goto(url, { timeout: 0 }),
      evaluate: (code) => page.evaluate(code) as Promise<string>,
      close: () => browser.close().finally(display.close),
    };
  },
};
