import { announce, Change } from '../../base/changes.js';
import { DisposedError, InvalidArgumentError } from '../../base/errors.js';
import { checkOption } from '../../base/options.js';
import { AdditionalRenderState } from './additional-render-state.js';
import { MaterialParameterError } from './errors.js';
import { convertParameter, labelOfDef, MaterialDef, type ParameterTypes, requireParameter } from './material-def.js';
import { ParameterMapping } from './parameter-mapping.js';
import type { InputFor, ParameterInput, ParameterType, ParameterValue, ValueFor } from './parameter-types.js';
import type { RenderState } from './render-state.js';
import type { TechniqueDef } from './technique-def.js';

/** A name that is only known at run time passes, and is checked then. */
type Known<Types, Name extends string> = string extends Name ? Name : Name extends keyof Types ? Name : keyof Types;
type TypeOf<Types extends ParameterTypes, Name> = Name extends keyof Types ? Types[Name] : ParameterType;

/** A definition with values for its parameters. Materials that differ only in numbers are drawn together. */
export class Material<Types extends ParameterTypes = ParameterTypes> {
  readonly def: MaterialDef<Types>;
  name = '';
  /** A flag of `.j3m` files, for shadow renderers to read. */
  receivesShadows = false;
  /** @internal By the parameters' indices. */
  values: (ParameterValue | undefined)[];
  /** @internal The technique that stands in for `Default`. */
  techniqueName = 'Default';
  #state: AdditionalRenderState;
  #transparent = false;
  #disposed = false;

  constructor(def: MaterialDef<Types>) {
    if (!(def instanceof MaterialDef)) {
      throw new InvalidArgumentError(
        'new Material takes a MaterialDef. For a path, use await engine.createMaterial(path).',
      );
    }
    this.def = def;
    this.values = def.defaults.map(copyValue);
    this.#state = this.#trackState({});
  }

  /** This material's changes to its techniques' render state, such as blending or face culling. */
  get additionalRenderState(): AdditionalRenderState {
    return this.#state;
  }

  /** While true, its geometries go to the transparent bucket, unless they or their ancestors name another. */
  get transparent(): boolean {
    return this.#transparent;
  }

  set transparent(transparent: boolean) {
    this.#transparent = transparent;
    announce(this, Change.Structure);
  }

  /** The technique that it is drawn with, unless a viewport or a pass forces another. */
  get activeTechnique(): TechniqueDef | undefined {
    return this.def.getTechnique(this.techniqueName);
  }

  /** Draws the material with another of its definition's techniques, in place of `Default`. */
  selectTechnique(name: string): this {
    const names = new Set(['Default', ...this.def.techniques.map((technique) => technique.name)]);
    this.techniqueName = checkOption(name, [...names], 'the technique', labelOfDef(this.def));
    announce(this, Change.Structure);
    return this;
  }

  get disposed(): boolean {
    return this.#disposed;
  }

  /** Sets a parameter. Arrays are copied. `null` unsets it: its uniform is then zero and its macros are undefined. */
  set<Own extends ParameterTypes, Name extends string>(
    this: Material<Own>,
    name: Known<Own, Name>,
    input: InputFor<TypeOf<Own, Name>> | null,
  ): this;
  set(name: string, input: ParameterInput | string | null): this {
    checkMaterialAlive(this);
    const parameter = requireParameter(this.def, name);
    const old = this.values[parameter.index];
    const value = input === null ? undefined : convertParameter(this.def, parameter, input, old);
    if (value === old && !Array.isArray(value)) return this;
    this.values[parameter.index] = value;
    const { kind } = parameter.shape;
    const restructured = value !== old && (parameter.drivesDefine || kind === 'texture' || kind === 'buffer');
    announce(this, restructured ? Change.Structure : Change.Values);
    return this;
  }

  /** A parameter's value, or undefined while it is unset. Arrays are copies. */
  get<Own extends ParameterTypes, Name extends string>(
    this: Material<Own>,
    name: Known<Own, Name>,
  ): ValueFor<TypeOf<Own, Name>> | undefined;
  get(name: string): ParameterValue | undefined {
    return copyValue(this.values[requireParameter(this.def, name).index]);
  }

  /** The parameters as the typed fields of a struct, each named with its first letter in lower case. */
  mapStruct<Own extends ParameterTypes>(this: Material<Own>, name: 'Parameters'): ParameterMapping<Own> {
    checkMaterialAlive(this);
    if (name === 'Parameters') return new ParameterMapping(this);
    throw new MaterialParameterError(`A material has the struct "Parameters", not "${name}". Map a buffer directly.`);
  }

  /** A copy that shares this material's textures and buffers. */
  clone(): Material<Types> {
    checkMaterialAlive(this);
    const clone = new Material(this.def);
    clone.name = this.name;
    clone.receivesShadows = this.receivesShadows;
    clone.techniqueName = this.techniqueName;
    clone.values = this.values.map(copyValue);
    clone.#state = clone.#trackState(this.#state.values);
    clone.#transparent = this.#transparent;
    return clone;
  }

  /** Frees, in every engine, the shaders that no other material uses. Its textures and buffers are left alone. */
  dispose(): void {
    this.#disposed = true;
    announce(this, Change.Structure | Change.Disposed);
  }

  #trackState(values: RenderState): AdditionalRenderState {
    return new AdditionalRenderState(values, () => announce(this, Change.Structure));
  }
}

function copyValue(value: ParameterValue | undefined): ParameterValue | undefined {
  return Array.isArray(value) ? [...value] : value;
}

export function checkMaterialAlive(material: Material): void {
  if (material.disposed)
    throw new DisposedError(`The material ${material.name || labelOfDef(material.def)} was disposed.`);
}
