import { MAX_DEPTH } from '../shared/limits.js';
import { type Place, refuse } from '../shared/warnings.js';

/** A line of a material script, and the block that follows it. */
export interface Statement extends Place {
  readonly keyword: string;
  readonly words: readonly string[];
  body?: Statement[];
}

/** Two slashes in the middle of a name are part of it, but after a number or before a blank they start a comment. */
const TOKEN = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"[^"\n]*"|[{}\n]|[-+.,\d]+(?=\/\/)|[^\s{}]+?(?=\/\/\s|\/\*|[\s{}]|$)/g;

export function parseScript(text: string, path: string): Statement[] {
  const blocks: Statement[][] = [[]];
  let words: string[] | undefined;
  let line = 1;
  const fail = (reason: string): never => refuse({ path, line }, reason);
  for (const [token] of text.replace(/\r\n?/g, '\n').matchAll(TOKEN)) {
    const block = blocks[blocks.length - 1];
    if (token === '\n' || token.startsWith('/*')) line += token.split('\n').length - 1;
    if (/^\/[/*]/.test(token)) continue;
    if (token === '{') {
      const owner = block.at(-1) ?? fail('A block opens without a keyword.');
      owner.body ??= [];
      if (blocks.push(owner.body) > MAX_DEPTH) fail(`A block is nested more than ${MAX_DEPTH} deep.`);
    } else if (token === '}' && blocks.length === 1) fail('A block closes that never opened.');
    else if (token === '}') blocks.pop();

    if ('{}\n'.includes(token)) words = undefined;
    else if (words) words.push(token.replace(/^"(.*)"$/, '$1'));
    else {
      words = [];
      block.push({ keyword: token.toLowerCase(), words, path, line });
    }
  }
  return blocks.length === 1 ? blocks[0] : fail('The script is truncated: a block is still open.');
}

/** From a heading such as `material Glass : Paint`. Names may have colons of their own. */
export function headingOf({ words }: Statement): { name: string; parent: string | undefined } {
  const [name, parent] = words.join(' ').split(/(?:^| ):\s*|: /);
  return { name, parent };
}
