import { join } from 'node:path';
import { launchOptions } from '@engine/testing/playwright';
import { defineConfig } from '@playwright/test';
import { runFolder } from './support/folders.js';

export default defineConfig({
  testDir: 'tests',
  globalSetup: './support/serve.ts',
  outputDir: join(runFolder, 'files'),
  snapshotPathTemplate: 'references/{arg}{ext}',
  reporter: [['list'], ['html', { outputFolder: join(runFolder, 'report'), open: 'never' }]],
  forbidOnly: Boolean(process.env.CI),
  // The software rasteriser draws on every core, but builds shaders on one.
  workers: 2,
  // On a loaded machine, a page that reads a WebGPU canvas has been seen to hang. A second try is listed as flaky.
  retries: 1,
  // Lets shards split a spec.
  fullyParallel: true,
  // `npm test` runs the first, and `npm run test:long` the second.
  projects: [
    { name: 'quick', grepInvert: /@long/ },
    { name: 'long', grep: /@long/ },
  ],
  timeout: 240_000,
  expect: { timeout: 60_000 },
  use: { baseURL: process.env.ENGINE_TEST_URL, launchOptions: launchOptions() },
});
