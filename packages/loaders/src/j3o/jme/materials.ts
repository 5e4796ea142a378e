import { Material, type MaterialDef, MatParamOverride, type ParameterInput, Texture2D } from '@engine/core';
import { findAsset, warnOfFault } from '../find-asset.js';
import type { Reader, Readers } from '../importer.js';
import type { Input } from '../input.js';
import { setParameter } from '../set-parameter.js';
import { readRenderState } from './render-state.js';

const UNSHADED = 'Common/MatDefs/Misc/Unshaded.j3md';
/** The definitions that `Unshaded` replaced. */
const RETIRED = /^Common\/MatDefs\/Misc\/(SimpleTextured|SolidColor|VertexColor|WireColor|ColoredTextured)\.j3md$/;
/** jME's controls keep their working state in these. Ours need none of it. */
const WORKING_STATE = /^(NumberOf(Bones|MorphTargets|TargetsBuffers)|BoneMatrices|MorphWeights|UseInstancing)$/;

interface Definition {
  readonly def: MaterialDef;
  /** Whether it stands in for one that could not be loaded. */
  readonly isFallback: boolean;
}

/** Undefined if it has none. */
function readValue(parameter: Input): unknown {
  const type = parameter.readString('varType', '');
  if (type === 'Boolean') return parameter.readBoolean('value_bool', false);
  if (type === 'Float') return parameter.readNumber('value_float', 0);
  if (type === 'Int') return parameter.readNumber('value_int', 0);
  return (
    parameter.read('value_savable') ?? parameter.read('texture') ?? parameter.read('value_savable_array') ?? undefined
  );
}

function readParameters(input: Input): Map<string, unknown> {
  const isEarly = input.importer.container.version === 0;
  const values = new Map<string, unknown>();
  for (const parameter of input.parts('parameters')) {
    const stated = parameter.readString('name');
    const name = (isEarly ? stated.replace(/^m_/, '') : stated).replace('SeperateTexCoord', 'SeparateTexCoord');
    const value = WORKING_STATE.test(name) ? undefined : readValue(parameter);
    if (value !== undefined) values.set(name, value);
  }
  return values;
}

/** The likeliest picture and colour of a material whose shaders are missing. */
function setFallback(material: Material, values: ReadonlyMap<string, unknown>): void {
  const find = (names: RegExp, fits: (value: unknown) => boolean): ParameterInput | null =>
    ([...values].find(([name, value]) => names.test(name) && fits(value))?.[1] as ParameterInput) ?? null;
  const map = find(/Color|Diffuse|Albedo|^Tex/, (value) => value instanceof Texture2D);
  const isColor = (value: unknown): boolean =>
    Array.isArray(value) && value.length === 4 && value.every(Number.isFinite);
  material.set('ColorMap', map).set('Color', map ? null : find(/^(Base)?Color$|^Diffuse$/, isColor));
}

const material: Reader<Material> = {
  async load(input): Promise<Definition> {
    const { file } = input;
    const load = (path: string): Promise<MaterialDef> => file.assets.loadMaterialDef(path);
    const def = await findAsset(file, input.readString('material_def').replace(RETIRED, UNSHADED), load).catch(
      (error: unknown) => warnOfFault(input, 'an unlit material stands in for one without its definition', error),
    );
    return { def: def ?? (await load(UNSHADED)), isFallback: !def };
  },
  create(input) {
    const { def, isFallback } = input.loaded as Definition;
    const material = new Material(def);
    material.name = input.readString('name', '');
    material.transparent = input.readBoolean('is_transparent', false);
    material.receivesShadows = input.readBoolean('receives_shadows', false);
    const values = readParameters(input);
    const retired = RETIRED.exec(input.readString('material_def'))?.[1];
    if (retired === 'VertexColor') values.set('VertexColor', true);

    const state = input.part('render_state');
    if (state) material.additionalRenderState.set(readRenderState(state, input.version >= 2));
    if (retired === 'WireColor') material.additionalRenderState.set({ wireframe: true });
    if (retired === 'ColoredTextured') material.additionalRenderState.set({ blend: 'Alpha' });
    // The fixed-function alpha test became a parameter.
    if (state?.readBoolean('alphaTest', false) && def.parameters.has('AlphaDiscardThreshold')) {
      material.set('AlphaDiscardThreshold', state.readNumber('alphaFallOff', 0) || 1 / 255);
    }
    if (isFallback) setFallback(material, values);
    else for (const [name, value] of values) setParameter(material, name, value, input);
    return material;
  },
};

const override: Reader<MatParamOverride> = {
  create(input) {
    const name = input.readString('name');
    if (WORKING_STATE.test(name)) return undefined;
    const value = input.readBoolean('isNull', false) ? null : readValue(input);
    const override = new MatParamOverride(name, (value ?? null) as ParameterInput | null);
    override.enabled = input.readBoolean('enabled', true);
    return override;
  },
};

export const materialReaders: Readers = {
  'com.jme3.material.Material': material,
  'com.jme3.material.MatParamOverride': override,
};
