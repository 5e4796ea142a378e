import { cpSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { slug } from 'github-slugger';
import { defineConfig } from 'vitepress';
import { repositoryLinks } from './repository-links.js';
import { apiSidebar, manualSidebar } from './sidebar.js';

const repository = fileURLToPath(new URL('../../..', import.meta.url));
const read = (path: string): string => readFileSync(join(repository, path), 'utf8');

/** Apps of their own, which are built first and copied in. A `target` keeps VitePress's router off their links. */
const APPS = { gallery: 'Gallery', 'shader-editor': 'Shader editor' };

export default defineConfig({
  title: 'Engine',
  description: 'A 3D engine for the web: one picture on WebGL2 and WebGPU, one GLSL shader, fast without asking.',
  srcDir: '../../docs',
  outDir: 'dist',
  cacheDir: 'node_modules/.cache',
  head: [['link', { rel: 'icon', href: 'data:,' }]],
  // Headings get the anchors that they have when the pages are read in the repository.
  markdown: { config: repositoryLinks, anchor: { slugify: (heading: string): string => slug(heading) } },
  themeConfig: {
    nav: [
      { text: 'Tutorial', link: '/tutorial/1-first-picture', activeMatch: '^/tutorial/' },
      { text: 'Manual', link: '/engine', activeMatch: '^/(?!$|api/|tutorial/)' },
      { text: 'API', link: '/api/README', activeMatch: '^/api/' },
      ...Object.entries(APPS).map(([app, text]) => ({ text, link: `/${app}/`, target: '_self' })),
    ],
    sidebar: { '/api/': apiSidebar(read('docs/api/README.md')), '/': manualSidebar(read('README.md')) },
    search: { provider: 'local', options: { detailedView: true } },
    outline: [2, 3],
  },
  vite: {
    // The home page's picture is named in its front matter, where VitePress looks only for public files.
    publicDir: 'images',
    // The pages become Vue components, and nothing is installed in the folder that they are in.
    resolve: {
      alias: [
        { find: /^vue(?=$|\/)/, replacement: dirname(createRequire(import.meta.url).resolve('vue/package.json')) },
      ],
    },
    // The search index is one file, which is fetched when the search opens.
    build: { chunkSizeWarningLimit: 2000 },
  },
  buildEnd({ outDir }): void {
    for (const app of Object.keys(APPS))
      cpSync(join(repository, 'apps', app, 'dist'), join(outDir, app), { recursive: true });
  },
});
