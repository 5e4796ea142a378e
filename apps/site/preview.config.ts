// `npm start` serves the built site with Vite, since VitePress's own server listens to the whole network.
import { mergeConfig } from 'vite';
import { pageConfig } from '../../vite.shared.js';

export default mergeConfig(pageConfig, {
  root: import.meta.dirname,
  // The gallery's sandbox has no origin, and fetches its scripts as any stranger would.
  preview: { cors: true, open: process.stdout.isTTY },
});
