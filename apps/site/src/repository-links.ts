// The pages are also read in the repository, so they link to its files. The site has only the pages and the gallery.
import { posix } from 'node:path';
import type { MarkdownRenderer } from 'vitepress';

type Token = ReturnType<MarkdownRenderer['parse']>[number];

const EXAMPLE = /^\.\.\/apps\/gallery\/src\/examples\/([\w-]+)\.ts$/;

/** Points a line's links at the site, and returns the names of the examples that it links to. */
function relink(line: Token[], page: string): string[] {
  const examples: string[] = [];
  for (const [at, token] of line.entries()) {
    const address = token.attrGet('href');
    if (!address?.startsWith('../')) continue;
    const target = posix.join(posix.dirname(page), address);
    const example = EXAMPLE.exec(target)?.[1];
    if (example) {
      examples.push(example);
      token.attrSet('href', posix.join(posix.relative(posix.dirname(page), 'gallery'), `?example=${example}`));
      token.attrSet('target', '_self');
    } else if (target.startsWith('../')) {
      const end = line.find(({ type }, index) => index > at && type === 'link_close') as Token;
      Object.assign(token, { type: 'file_open', tag: 'span', attrs: [['title', target.slice('../'.length)]] });
      Object.assign(end, { type: 'file_close', tag: 'span' });
    }
  }
  return examples;
}

/**
 * A link to an example's source opens the example in the gallery, and the first paragraph that has one is followed by
 * the example itself. A link to any other file becomes plain text, with the file's path as its tooltip.
 */
export function repositoryLinks(markdown: MarkdownRenderer): void {
  markdown.core.ruler.push('repository-links', (state) => {
    const shown = new Set<string>();
    let waiting: string[] = [];
    state.tokens = state.tokens.flatMap((token) => {
      if (token.children) waiting = relink(token.children, state.env.relativePath ?? '');
      if (token.type !== 'paragraph_close' || token.level > 0) return [token];
      const names = [...new Set(waiting)].filter((name) => !shown.has(name));
      for (const name of names) shown.add(name);
      const content = names.map((name) => `<LiveExample name="${name}" />\n`).join('');
      return [token, Object.assign(new state.Token('html_block', '', 0), { content })];
    });
  });
}
