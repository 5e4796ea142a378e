import type { DefaultTheme } from 'vitepress';

type Item = DefaultTheme.SidebarItem;

function itemsIn(markdown: string, addressOf: (file: string) => string): Item[] {
  return [...markdown.matchAll(/\[([^\]]+)\]\(([^)]+)\.md\)/g)].map(([, title, file]) => ({
    // VitePress takes a title as HTML.
    text: title.replaceAll('`', '').replaceAll('&', '&amp;').replaceAll('<', '&lt;'),
    link: addressOf(file),
  }));
}

/** One group for each row of the table under the README's "Manual", so that there is only one list of pages to keep. */
export function manualSidebar(readme: string): Item[] {
  const rows = readme.slice(readme.indexOf('## Manual')).matchAll(/^\| ([^|]+) \| (\[.*) \|\s*$/gm);
  return [...rows].map(([, text, links], row) => ({
    text,
    collapsed: row > 1,
    items: itemsIn(links, (file) => file.replace(/^docs/, '')),
  }));
}

export function apiSidebar(index: string): Item[] {
  return [{ text: 'API reference', items: itemsIn(index, (file) => `/api/${file}`) }];
}
