import { join } from 'node:path';
import { mergeConfig, type UserConfig } from 'vite';
import { pageConfig } from '../../vite.shared.js';

export default mergeConfig(pageConfig, {
  build: {
    // Its list needs every example, and so most of the engine.
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { input: ['index.html', 'sandbox.html'].map((page) => join(import.meta.dirname, page)) },
  },
} satisfies UserConfig);
