import type { AssetManager } from '../assets/asset-manager.js';
import { MaterialDef, type ParameterDef } from './material-def.js';
import { type ParameterType, shapeOf } from './parameter-types.js';
import { parseRenderState } from './parse-render-state.js';
import { parseValue } from './parse-value.js';
import type { RenderState } from './render-state.js';
import { at, parseRoot, refuse, type Statement, splitAtColon, splitKeyword } from './statements.js';
import { LIGHT_MODES, type LightMode, type TechniqueDef } from './technique-def.js';

/** `<Type> <Name> [(<binding>)] [-LINEAR]`. The binding is a fixed-function leftover. */
const DECLARATION = /^(\w+)\s+(\w+)\s*(?:\([^)]*\))?\s*(-LINEAR)?$/;
const MISSING_STAGES = ['GeometryShader', 'TessellationControlShader', 'TessellationEvaluationShader'];
const NODE_BLOCKS = ['ShaderNodesDefinitions', 'VertexShaderNodes', 'FragmentShaderNodes'];
/** Every world parameter is fed whether it is listed or not, and jME never reads the other two. */
const IGNORED = ['WorldParameters', 'ShadowMode', 'LightSpace'];

type Warn = (message: string) => void;

export async function parseMaterialDef(text: string, path: string, assets: AssetManager): Promise<MaterialDef> {
  const warn: Warn = (message) => assets.warn(message);
  const root = parseRoot(text, path, 'MaterialDef', warn);
  const parameters = new Map<string, ParameterDef>();
  const defaults = new Map<string, { statement: Statement; value: string }>();
  const techniques: TechniqueDef[] = [];

  for (const block of root.children) {
    const [keyword] = splitKeyword(block);
    if (keyword === 'Technique') {
      const technique = parseTechnique(block, parameters, warn);
      if (technique) techniques.push(technique);
    } else if (keyword === 'MaterialParameters') {
      for (const statement of block.children) {
        const [declaration, value] = splitAtColon(statement.text);
        const parameter = parseDeclaration(statement, declaration);
        parameters.set(parameter.name, parameter);
        if (value) defaults.set(parameter.name, { statement, value });
        else defaults.delete(parameter.name);
      }
    } else {
      refuse(block, `A MaterialDef holds MaterialParameters and Technique blocks, not "${block.text}".`);
    }
  }

  const name = splitKeyword(root)[1];
  const def = new MaterialDef({ name, path, assets, techniques, parameters: [...parameters.values()] });
  await Promise.all(
    [...defaults].map(async ([parameter, { statement, value }]) => {
      const parsed = await parseValue(statement, def.parameter(parameter), value, assets);
      if (parsed !== null) at(statement, () => def.setDefault(parameter, parsed));
    }),
  );
  return def;
}

function parseDeclaration(statement: Statement, text: string): ParameterDef {
  const [, type, name, linear] =
    DECLARATION.exec(text) ?? refuse(statement, `"${text}" is not a parameter. Write a type and a name: Color Tint.`);
  if (!shapeOf(type)) refuse(statement, `"${type}" is not a parameter type, such as Float, Color or Texture2D.`);
  return { name, type: type as ParameterType, linear: linear !== undefined, line: statement.line };
}

function parseTechnique(block: Statement, parameters: Map<string, ParameterDef>, warn: Warn): TechniqueDef | undefined {
  const name = splitKeyword(block)[1] || 'Default';
  const stages: Record<string, string> = {};
  const defines = new Map<string, string | null>();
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
      languageVersion = Math.max(languageVersion, ...(languages.match(/\d+/g) ?? []).map(Number));
    } else if (keyword === 'LightMode') {
      if (LIGHT_MODES.includes(rest as LightMode)) lightMode = rest as LightMode;
      else if (rest === 'FixedPipeline' || rest === 'StaticPass') unusable = `the light mode ${rest} is obsolete`;
      else refuse(statement, `"${rest}" is not a light mode. Use one of ${LIGHT_MODES.join(', ')}.`);
    } else if (keyword === 'Defines') parseDefines(statement, parameters, defines, warn);
    else if (keyword === 'RenderState') renderState = parseRenderState(statement, warn);
    else if (keyword === 'ForcedRenderState') forcedRenderState = parseRenderState(statement, warn);
    else if (keyword === 'NoRender') noRender = true;
    else if (MISSING_STAGES.includes(keyword)) unusable = 'geometry and tessellation stages do not exist on the web';
    else if (NODE_BLOCKS.includes(keyword)) hasNodes = true;
    else if (!IGNORED.includes(keyword)) refuse(statement, `"${keyword}" has no meaning in a Technique.`);
  }

  const { VertexShader: vertex, FragmentShader: fragment } = stages;
  if (!noRender && !(vertex && fragment)) {
    unusable ??= hasNodes ? 'shader nodes are not supported' : 'it lacks a vertex or a fragment shader';
  }
  if (unusable) {
    warn(`${block.file}:${block.line}: the technique "${name}" is dropped: ${unusable}.`);
    return undefined;
  }
  const shaders = noRender ? undefined : { vertex, fragment };
  return { name, shaders, languageVersion, lightMode, defines, renderState, forcedRenderState };
}

function parseDefines(
  block: Statement,
  parameters: Map<string, ParameterDef>,
  defines: Map<string, string | null>,
  warn: Warn,
): void {
  for (const { text, file, line } of block.children) {
    const [macro, parameter] = splitAtColon(text);
    if (!/^[A-Za-z_]\w*$/.test(macro)) warn(`${file}:${line}: "${macro}" is not a macro's name, and is dropped.`);
    else if (parameter === undefined || parameters.has(parameter)) defines.set(macro, parameter ?? null);
    else warn(`${file}:${line}: ${macro} is dropped, for no parameter "${parameter}" is declared above it.`);
  }
}
