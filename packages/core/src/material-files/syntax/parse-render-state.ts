import { checkRenderState, type RenderState } from '../../data/material/render-state.js';
import { parseFloats } from './parse-value.js';
import { at, refuse, type Statement, splitKeyword, type Warn } from './statements.js';

const FLAGS = ['DepthTest', 'DepthWrite', 'ColorWrite', 'Wireframe'];
const WORDS = ['FaceCull', 'DepthFunc', 'Blend', 'BlendEquation', 'BlendEquationAlpha'];
/** Fixed-function leftovers. */
const IGNORED = ['AlphaTestFalloff', 'AlphaFunc', 'PointSprite'];

export function parseRenderState(block: Statement, warn: Warn): RenderState {
  const state: RenderState = {};
  for (const statement of block.children) {
    const [keyword, text] = splitKeyword(statement);
    if (IGNORED.includes(keyword)) continue;
    if (keyword === 'LineWidth') {
      if (parseFloats(statement, text, 1)[0] !== 1) warn(statement, 'lines are always 1 pixel wide on the web.');
      continue;
    }
    let value: unknown = text;
    if (FLAGS.includes(keyword)) value = parseFlag(statement, warn);
    else if (keyword === 'PolyOffset') value = parseFloats(statement, text, 2);
    else if (!WORDS.includes(keyword)) {
      refuse(
        statement,
        `"${keyword}" is not a render state. Use one of ${[...FLAGS, ...WORDS].join(', ')}, PolyOffset.`,
      );
    }
    const setting = { [keyword[0].toLowerCase() + keyword.slice(1)]: value };
    Object.assign(
      state,
      at(statement, () => checkRenderState(setting, 'RenderState')),
    );
  }
  return state;
}

/** Old versions of jME read any word but `On` as off, and files rely on it. */
export function parseFlag(statement: Statement, warn: Warn): boolean {
  const [keyword, word] = splitKeyword(statement);
  if (word !== 'On' && word !== 'Off') warn(statement, `${keyword} takes On or Off; "${word}" is read as Off.`);
  return word === 'On';
}
