import { mergeConfig, type UserConfig } from 'vite';
import { pageConfig } from '../../vite.shared.js';

export default mergeConfig(pageConfig, {
  build: {
    // The first view needs the graph library, React and the engine alike.
    chunkSizeWarningLimit: 1200,
    rolldownOptions: {
      // React's libraries carry "use client", which means nothing without a server.
      onLog: (level, log, handle) => (log.code === 'MODULE_LEVEL_DIRECTIVE' ? undefined : handle(level, log)),
    },
  },
} satisfies UserConfig);
