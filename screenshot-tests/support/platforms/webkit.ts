import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { expect } from '@playwright/test';
import { startDisplay } from './display.js';
import { MESA_ENVIRONMENT, MESA_PACKAGES, type Platform } from './platform.js';

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Safari's engine, as Linux has it, driven over WebDriver. It has no WebGPU. */
export const webkit: Platform = {
  name: 'WebKitGTK',
  packages: ['webkit2gtk-driver', 'xvfb', ...MESA_PACKAGES],
  comparisons: { webgl2: 'portable' },
  // WebKit gives every GPU this name.
  rasteriser: /Apple GPU/,
  lacks: { webgl2: /^straight alpha in a bitmap$/ },
  async start() {
    const display = await startDisplay();
    const port = await freePort();
    const env = { ...process.env, ...MESA_ENVIRONMENT, DISPLAY: display.name };
    const driver = spawn('WebKitWebDriver', [`--port=${port}`], { env, stdio: 'ignore' });
    const send = async (method: string, path: string, body?: object) => {
      const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
      const { value } = await response.json();
      if (!response.ok) throw new Error(`WebDriver: ${value.error}: ${value.message}`);
      return value;
    };
    await expect(() => send('GET', '/status')).toPass({ timeout: 30_000 });
    const capabilities = { alwaysMatch: { timeouts: { script: 200_000 } } };
    const base = `/session/${(await send('POST', '/session', { capabilities })).sessionId}`;
    return {
      goto: (url) => send('POST', `${base}/url`, { url }),
      evaluate: (code) => send('POST', `${base}/execute/sync`, { script: `return ${code}`, args: [] }),
      close: () =>
        send('DELETE', base).finally(() => {
          driver.kill();
          display.close();
        }),
    };
  },
};
