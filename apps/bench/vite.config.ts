import { mergeConfig } from 'vite';
import { pageConfig } from '../../vite.shared.js';

export default mergeConfig(pageConfig, {
  // The limit allows for the other engines' bundles.
  build: {
    rolldownOptions: {
      input: [
        'index.html',
        'compute.html',
        'effects.html',
        'lane.html',
        'lights.html',
        'shader-pipeline.html',
        'stereo.html',
        'splats.html',
      ],
    },
    chunkSizeWarningLimit: 4000,
  },
});
