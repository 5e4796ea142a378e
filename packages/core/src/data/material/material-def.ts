import { InvalidArgumentError } from '../../base/errors.js';
import { checkOption } from '../../base/options.js';
import { MaterialParameterError } from './errors.js';
import {
  describeInput,
  describeShape,
  type InputFor,
  type ParameterShape,
  type ParameterType,
  type ParameterValue,
  shapeOf,
  toValue,
} from './parameter-types.js';
import { checkRenderState, type RenderState } from './render-state.js';
import type { ShaderFiles } from './shader-files.js';
import { LIGHT_MODES, type LightMode, type TechniqueDef } from './technique-def.js';

/** Parameter names and their types, as the type checker sees a definition. */
export type ParameterTypes = Readonly<Record<string, ParameterType>>;

/** One parameter that a material definition declares. */
export interface ParameterDef {
  readonly name: string;
  readonly type: ParameterType;
  /** Whether a texture holds data rather than colour, and so is never sRGB-decoded. */
  readonly linear: boolean;
  /** Its line in the `.j3md` file. */
  readonly line: number | undefined;
}

/** A parameter with what a material needs to store and check it. */
export interface Parameter extends ParameterDef {
  readonly index: number;
  readonly shape: ParameterShape;
  /** Whether some technique defines a macro from it. */
  readonly drivesDefine: boolean;
}

/** One technique for `MaterialDef.define`: its GLSL, macros and render state. */
export interface TechniqueOptions<Parameter extends string = string> {
  /** GLSL source. Parameter `Tint` is the uniform `m_Tint`. */
  readonly vertex: string;
  readonly fragment: string;
  /** Macros by name. Each is defined while the named parameter is set or, with `true`, is always 1. */
  readonly defines?: Readonly<Record<string, Parameter | true>>;
  readonly renderState?: RenderState;
  /** Replaces the whole render state while this technique is the forced one. */
  readonly forcedRenderState?: RenderState;
  /** How jME's light uniforms are fed. `Disable` by default. */
  readonly lightMode?: LightMode;
}

type NameIn<Types> = NoInfer<keyof Types & string>;

/** `vertex`, `fragment` and the settings beside them are the default technique. Without them it draws nothing. */
export interface MaterialDefOptions<Types extends ParameterTypes> extends Partial<TechniqueOptions<NameIn<Types>>> {
  readonly name: string;
  readonly parameters?: Types;
  readonly defaults?: NoInfer<{ readonly [Name in keyof Types]?: InputFor<Types[Name]> }>;
  /** The texture parameters that hold data rather than colour. */
  readonly linear?: readonly NameIn<Types>[];
  /** Further techniques, by name. */
  readonly techniques?: Readonly<Record<string, TechniqueOptions<NameIn<Types>>>>;
}

export interface MaterialDefParts {
  readonly name: string;
  readonly path?: string;
  readonly parameters: readonly ParameterDef[];
  readonly techniques: readonly TechniqueDef[];
  readonly assets?: ShaderFiles;
  readonly inlineFiles?: ReadonlyMap<string, string>;
}

/** What materials of one kind have in common: parameters and techniques. Load one from a `.j3md`, or `define` it. */
export class MaterialDef<Types extends ParameterTypes = ParameterTypes> {
  /** Only for the type checker. */
  declare readonly parameterTypes?: Types;
  readonly name: string;
  /** Undefined if it was defined in code. */
  readonly path: string | undefined;
  /** Its `.j3md` text, if that is in no file, as when it was built from nodes. */
  readonly text: string | undefined;
  readonly techniques: readonly TechniqueDef[];
  readonly #byName = new Map<string, Parameter>();
  /** @internal By the parameters' indices. */
  readonly defaults: (ParameterValue | undefined)[] = [];
  /** @internal Where its shaders come from. Without it, imports come from the assets of the engine that draws it. */
  readonly assets: ShaderFiles | undefined;
  /** The GLSL of a definition that was made in code, by the paths that its techniques name. */
  readonly inlineFiles: ReadonlyMap<string, string> | undefined;

  /** @internal */
  constructor(parts: MaterialDefParts) {
    this.name = parts.name;
    this.path = parts.path;
    this.techniques = parts.techniques;
    this.assets = parts.assets;
    this.inlineFiles = parts.inlineFiles;
    const followed = new Set(parts.techniques.flatMap(({ defines }) => defines.map(({ parameter }) => parameter)));
    for (const parameter of parts.parameters) {
      const { name, type } = parameter;
      const shape = shapeOf(type);
      if (!shape)
        throw new InvalidArgumentError(`${labelOfDef(this)}: the parameter "${name}" has the unknown type "${type}".`);
      this.#byName.set(name, { ...parameter, shape, index: this.defaults.length, drivesDefine: followed.has(name) });
      this.defaults.push(undefined);
    }
  }

  /** Makes a definition from inline GLSL. Its materials' parameters are typed. */
  static define<const Types extends ParameterTypes = Record<never, never>>(
    options: MaterialDefOptions<Types>,
  ): MaterialDef<Types> {
    const { name, vertex, fragment } = options;
    if (typeof name !== 'string') throw new InvalidArgumentError('MaterialDef.define needs a name, for its errors.');
    const inlineFiles = new Map<string, string>();
    const all = { ...((vertex ?? fragment) && { Default: options as TechniqueOptions }), ...options.techniques };
    const def = new MaterialDef<Types>({
      name,
      inlineFiles,
      parameters: Object.entries(options.parameters ?? {}).map(([parameter, type]) => ({
        name: parameter,
        type,
        linear: options.linear?.some((other) => other === parameter) ?? false,
        line: undefined,
      })),
      techniques: Object.entries(all).map(([technique, each]) => inlineTechnique(name, technique, each, inlineFiles)),
    });
    for (const { defines } of def.techniques) {
      for (const { parameter } of defines) if (parameter !== undefined) requireParameter(def, parameter);
    }
    for (const parameter of options.linear ?? []) requireParameter(def, parameter);
    for (const [parameter, value] of Object.entries(options.defaults ?? {})) setDefault(def, parameter, value);
    return def;
  }

  get parameters(): ReadonlyMap<string, ParameterDef> {
    return this.#byName;
  }

  /** The best technique of that name: one with the preferred light mode, then the one in the newest language. */
  getTechnique(name: string, preferredLightMode: LightMode = 'MultiPass'): TechniqueDef | undefined {
    const score = (technique: TechniqueDef): number =>
      technique.languageVersion + (technique.lightMode === preferredLightMode ? 1000 : 0);
    let best: TechniqueDef | undefined;
    for (const technique of this.techniques) {
      if (technique.name === name && (!best || score(technique) > score(best))) best = technique;
    }
    return best;
  }
}

function inlineTechnique(
  def: string,
  name: string,
  options: TechniqueOptions,
  files: Map<string, string>,
): TechniqueDef {
  const { vertex, fragment, forcedRenderState, lightMode = 'Disable' } = options;
  if (typeof vertex !== 'string' || typeof fragment !== 'string') {
    throw new InvalidArgumentError(`${def}: the technique "${name}" needs GLSL text for both vertex and fragment.`);
  }
  const stem = name === 'Default' ? def : `${def}.${name}`;
  const shaders = { vertex: `${stem}.vert`, fragment: `${stem}.frag` };
  files.set(shaders.vertex, vertex).set(shaders.fragment, fragment);
  const defines = Object.entries(options.defines ?? {});
  return {
    name,
    shaders,
    languageVersion: 300,
    lightMode: checkOption(lightMode, LIGHT_MODES, 'lightMode', def),
    defines: defines.map(([macro, parameter]) => ({ macro, parameter: parameter === true ? undefined : parameter })),
    renderState: checkRenderState(options.renderState ?? {}, def),
    forcedRenderState: forcedRenderState && checkRenderState(forcedRenderState, def),
  };
}

export function labelOfDef(def: MaterialDef): string {
  return def.path ?? def.name;
}

/** Throws if there is none. */
export function requireParameter(def: MaterialDef, name: string): Parameter {
  const parameter = parametersOf(def).get(name);
  if (parameter) return parameter;
  const names = [...parametersOf(def).keys()];
  const alike = names.find((other) => other.toLowerCase() === String(name).toLowerCase().replace(/^m_/, ''));
  const remedy = alike ? `Did you mean "${alike}"?` : `Its parameters are: ${names.join(', ') || 'none'}.`;
  throw new MaterialParameterError(`${labelOfDef(def)} has no parameter "${name}". ${remedy}`);
}

/** Throws unless the input fits the parameter. */
export function convertParameter(
  def: MaterialDef,
  parameter: Parameter,
  input: unknown,
  reusable?: ParameterValue,
): ParameterValue {
  const { name, type, shape, line } = parameter;
  const value = toValue(shape, input, reusable);
  if (value !== undefined) return value;
  const place = line === undefined ? labelOfDef(def) : `${labelOfDef(def)}:${line}`;
  throw new MaterialParameterError(
    `${place}: the ${type} parameter "${name}" takes ${describeShape(shape)}, not ${describeInput(input)}.`,
  );
}

export function setDefault(def: MaterialDef, name: string, input: unknown): void {
  const parameter = requireParameter(def, name);
  def.defaults[parameter.index] = convertParameter(def, parameter, input);
}

export function parametersOf(def: MaterialDef): ReadonlyMap<string, Parameter> {
  return def.parameters as ReadonlyMap<string, Parameter>;
}
