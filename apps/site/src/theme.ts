import { inBrowser, type Theme, withBase } from 'vitepress';
import DefaultTheme from 'vitepress/theme';
import { LiveExample, stopExample } from './live-example.js';
import './theme.css';

export default {
  extends: DefaultTheme,
  enhanceApp({ app, router }): void {
    // The first release had the gallery at the root, and people have bookmarked its examples.
    if (inBrowser && new URLSearchParams(location.search).has('example'))
      location.replace(withBase(`/gallery/${location.search}`));
    app.component('LiveExample', LiveExample);
    router.onBeforePageLoad = stopExample;
  },
} satisfies Theme;
