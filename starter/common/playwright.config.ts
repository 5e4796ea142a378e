import { launchOptions } from '@engine/testing/playwright';
import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'tests',
  timeout: 120_000,
  reporter: [['list'], ['html', { open: 'never' }]],
  snapshotPathTemplate: 'references/{arg}{ext}',
  use: { launchOptions: launchOptions() },
  webServer: { command: 'npx vite --config tests/vite.config.ts --port 5198', port: 5198 },
});
