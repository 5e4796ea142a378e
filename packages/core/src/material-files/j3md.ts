import { MaterialDef, type ParameterDef, requireParameter, setDefault } from '../data/material/material-def.js';
import type { RenderState } from '../data/material/render-state.js';
import { type DefineDef, LIGHT_MODES, type LightMode, type TechniqueDef } from '../data/material/technique-def.js';
import { CameraStruct, GeometryStruct, TimerStruct, worldParameterName } from '../data/material/world-structs.js';
import type { MaterialAssets } from './material-assets.js';
import { parseDeclaration } from './syntax/parse-declaration.js';
import { parseRenderState } from './syntax/parse-render-state.js';
import { parseValue } from './syntax/parse-value.js';
import {
  at,
  parseRoot,
  refuse,
  type Statement,
  splitAtColon,
  splitKeyword,
  type Warn,
  warnerFor,
} from './syntax/statements.js';
import { warnOfStrayText } from './syntax/stray-text.js';

const MISSING_STAGES = ['GeometryShader', 'TessellationControlShader', 'TessellationEvaluationShader'];
const NODE_BLOCK = /^(ShaderNodes?Definitions|(Vertex|Fragment)ShaderNodes)$/;
const LIGHT_UNIFORMS = ['g_LightColor', 'g_LightPosition', 'g_LightDirection', 'g_AmbientLightColor'];
/** jME stores these and never reads them, so their words are only checked. */
const UNUSED_MODES = new Map([
  ['ShadowMode', ['Disable', 'InPass', 'PostPass']],
  ['LightSpace', ['World', 'View', 'Legacy']],
]);

export async function parseMaterialDef(text: string, path: string, assets: MaterialAssets): Promise<MaterialDef> {
  const warn = warnerFor(assets);
  const root = parseRoot(text, path, 'MaterialDef', warn);
  warnOfStrayText(root, warn);
  const parameters = new Map<string, ParameterDef>();
  const defaults = new Map<string, { statement: Statement; value: string }>();
  const techniques: TechniqueDef[] = [];
  const implied: TechniqueDef[] = [];

  for (const block of root.children) {
    const [keyword] = splitKeyword(block);
    if (keyword === 'Technique') {
      const technique = await parseTechnique(block, parameters, assets, implied);
      if (technique) techniques.push(technique);
    } else if (keyword === 'MaterialParameters') {
      for (const statement of block.children) {
        const [declaration, value] = splitAtColon(statement.text);
        const parameter = parseDeclaration(statement, declaration);
        parameters.set(parameter.name, parameter);
        if (value === '') warn(statement, `no value follows the colon, so "${parameter.name}" has no default.`);
        if (value) defaults.set(parameter.name, { statement, value });
        else defaults.delete(parameter.name);
      }
    } else {
      refuse(block, `A MaterialDef holds MaterialParameters and Technique blocks, not "${block.text}".`);
    }
  }

  // A technique implied by nodes gives way to one that is written out, and could draw a different shape than another
  // Default.
  const count = (wanted: string): number => techniques.filter(({ name }) => name === wanted).length;
  if (count('Default') === 1) techniques.push(...implied.filter(({ name }) => count(name) === 0));

  const name = splitKeyword(root)[1];
  const def = new MaterialDef({ name, path, assets, techniques, parameters: [...parameters.values()] });
  await Promise.all(
    [...defaults].map(async ([parameter, { statement, value }]) => {
      const parsed = await parseValue(statement, requireParameter(def, parameter), value, assets);
      if (parsed !== null) at(statement, () => setDefault(def, parameter, parsed));
    }),
  );
  return def;
}

async function parseTechnique(
  block: Statement,
  parameters: Map<string, ParameterDef>,
  assets: MaterialAssets,
  implied: TechniqueDef[],
): Promise<TechniqueDef | undefined> {
  const warn = warnerFor(assets);
  const name = splitKeyword(block)[1] || 'Default';
  if (/[\s:]/.test(name)) warn(block, `a technique's name is one word, not "${name}".`);
  const stages: Record<string, string> = {};
  const defines: DefineDef[] = [];
  let languageVersion = 0;
  let lightMode: LightMode = 'Disable';
  let renderState: RenderState = {};
  let forcedRenderState: RenderState | undefined;
  let noRender = false;
  let hasNodes = false;
  let unusable: string | undefined;

  for (const statement of block.children) {
    const [keyword, rest] = splitKeyword(statement);
    if (keyword === 'VertexShader' || keyword === 'FragmentShader') {
      const [languages, path] = splitAtColon(rest);
      stages[keyword] = path || refuse(statement, `Write the shader as: ${keyword} GLSL300 : path.`);
      languageVersion = Math.max(languageVersion, newestLanguage(statement, languages, warn));
    } else if (keyword === 'LightMode') {
      if (LIGHT_MODES.includes(rest as LightMode)) lightMode = rest as LightMode;
      else if (rest === 'FixedPipeline' || rest === 'StaticPass') unusable = `the light mode ${rest} is obsolete`;
      else refuse(statement, `"${rest}" is not a light mode. Use one of ${LIGHT_MODES.join(', ')}.`);
    } else if (keyword === 'Defines') parseDefines(statement, parameters, defines, warn);
    else if (keyword === 'WorldParameters') checkWorldParameters(statement, warn);
    else if (keyword === 'RenderState') renderState = parseRenderState(statement, warn);
    else if (keyword === 'ForcedRenderState') forcedRenderState = parseRenderState(statement, warn);
    else if (keyword === 'NoRender') {
      noRender = true;
      if (rest) warn(statement, `NoRender takes no value, and "${rest}" is ignored.`);
    } else if (MISSING_STAGES.includes(keyword)) unusable = 'geometry and tessellation stages do not exist on the web';
    else if (NODE_BLOCK.test(keyword)) hasNodes ||= keyword.endsWith('Nodes');
    else {
      const modes = UNUSED_MODES.get(keyword) ?? refuse(statement, `"${keyword}" has no meaning in a Technique.`);
      if (!modes.includes(rest)) warn(statement, `${keyword} is one of ${modes.join(', ')}; "${rest}" is ignored.`);
    }
  }

  const { VertexShader: vertex, FragmentShader: fragment } = stages;
  const usesNodes = hasNodes && !noRender && !vertex && !fragment;
  if (!noRender && !usesNodes && !(vertex && fragment)) unusable ??= 'it lacks a vertex or a fragment shader';
  if (unusable) {
    warn(block, `the technique "${name}" is dropped: ${unusable}.`);
    return undefined;
  }
  const shaders = noRender ? undefined : { vertex, fragment };
  const technique = { name, shaders, languageVersion, lightMode, defines, renderState, forcedRenderState };
  if (!usesNodes) return technique;
  return (await import('./nodes/node-technique.js')).completeWithNodes(technique, block, parameters, assets, implied);
}

function newestLanguage(statement: Statement, languages: string, warn: Warn): number {
  if (!/^GLSL\d{3}(\s+GLSL\d{3})*$/.test(languages)) {
    warn(statement, `"${languages}" is not a list of languages, such as GLSL300 GLSL150.`);
  }
  return (languages.match(/\d+/g) ?? []).reduce((newest, version) => Math.max(newest, Number(version)), 0);
}

function parseDefines(block: Statement, parameters: Map<string, ParameterDef>, defines: DefineDef[], warn: Warn): void {
  for (const statement of block.children) {
    const [macro, parameter] = splitAtColon(statement.text);
    if (!/^[A-Za-z_]\w*$/.test(macro)) {
      warn(statement, `"${macro}" is not a macro's name, and is dropped.`);
    } else if (parameter !== undefined && !parameters.has(parameter)) {
      warn(statement, `${macro} is dropped, for no parameter "${parameter}" is declared above it.`);
    } else {
      const rival = parameter === undefined ? -1 : defines.findIndex((define) => define.parameter === parameter);
      const [replaced] = rival < 0 ? [] : defines.splice(rival, 1);
      if (replaced && replaced.macro !== macro) {
        warn(statement, `${macro} replaces ${replaced.macro}, for "${parameter}" can drive only one macro.`);
      }
      defines.push({ macro, parameter });
    }
  }
}

/** All are fed, listed or not. But a line that names none is usually a misplaced define. */
function checkWorldParameters(block: Statement, warn: Warn): void {
  const fields = Object.keys({ ...CameraStruct.definition, ...TimerStruct.definition, ...GeometryStruct.definition });
  const known = [...fields.map(worldParameterName), ...LIGHT_UNIFORMS, 'g_WorldOrigin'];
  for (const statement of block.children) {
    if (!known.includes(`g_${statement.text}`)) warn(statement, `"${statement.text}" is not a world parameter.`);
  }
}
