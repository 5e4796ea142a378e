import { type Statement, splitKeyword, type Warn } from './statements.js';

/** Blocks that have a name, and hold other blocks. */
const NAMED = /^(Material|MaterialDef|Technique|ShaderNode|ShaderNodeDefinition)$/;
/** Blocks that hold named ones. */
const GROUP = /^(ShaderNodes?Definitions|(Vertex|Fragment)ShaderNodes)$/;
/** Blocks that hold plain lines. */
const LIST = /^((Material|World)Parameters|Defines|(Forced|Additional)?RenderState|(In|Out)put(Mappings?)?)$/;

/** Warns of what no reader looks at: words after a keyword that takes none, and a block after a plain line. */
export function warnOfStrayText(statement: Statement, warn: Warn, inList = false): void {
  const [keyword, rest] = inList ? ['', ''] : splitKeyword(statement);
  const list = LIST.test(keyword);
  if (list || GROUP.test(keyword)) {
    if (/[^\s:]/.test(rest)) warn(statement, `"${rest}" is ignored. What ${keyword} holds goes between braces.`);
  } else if (!NAMED.test(keyword)) {
    if (statement.children.length > 0 && keyword !== 'Documentation') {
      warn(statement, `"${statement.text}" takes no block, so its block is ignored. Is a "}" missing above it?`);
    }
    return;
  }
  for (const child of statement.children) warnOfStrayText(child, warn, list);
}
