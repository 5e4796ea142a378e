import { AssetLoadError } from '@engine/core';
import { checkDepth } from '../shared/limits.js';

/** A line of a material script, and the block that follows it. */
export interface Statement {
  readonly keyword: string;
  readonly words: readonly string[];
  readonly body: Statement[];
}

const TOKEN = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"[^"\n]*"|[{}\n]|[^\s{}]+/g;

export function parseScript(text: string, path: string): Statement[] {
  const blocks: Statement[][] = [[]];
  let words: string[] | undefined;
  const fail = (reason: string, at: number): never => {
    throw new AssetLoadError(path, reason, { line: text.slice(0, at).split('\n').length });
  };
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const block = blocks[blocks.length - 1];
    if (/^\/[/*]/.test(token)) continue;
    if (token === '{') blocks.push(block.at(-1)?.body ?? fail('A block opens without a keyword.', index));
    else if (token === '}' && blocks.length === 1) fail('A block closes that never opened.', index);
    else if (token === '}') blocks.pop();
    checkDepth(blocks.length, path, 'A block');

    if ('{}\n'.includes(token)) words = undefined;
    else if (words) words.push(token.replace(/^"(.*)"$/, '$1'));
    else {
      words = [];
      block.push({ keyword: token.toLowerCase(), words, body: [] });
    }
  }
  return blocks.length === 1 ? blocks[0] : fail('The script is truncated: a block is still open.', text.length);
}

/** A body as it stands over its parent's: blocks of one kind merge in order, and later lines win. */
export function inherit(parent: readonly Statement[], own: readonly Statement[]): Statement[] {
  const merged = [...parent];
  const taken = new Set<Statement>();
  for (const statement of own) {
    const at = merged.findIndex(
      (other) => other.keyword === statement.keyword && other.body.length > 0 && !taken.has(other),
    );
    const result = at < 0 ? statement : { ...statement, body: inherit(merged[at].body, statement.body) };
    merged[at < 0 ? merged.length : at] = result;
    taken.add(result);
  }
  return merged;
}
