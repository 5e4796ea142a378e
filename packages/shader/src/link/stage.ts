import { builtinVariables } from '../check/builtin-variables.js';
import { fail, type Location, startOf } from '../error.js';
import { type Unit, UnitParser } from '../parse/unit-parser.js';
import type { ProgramSource, ShaderHost, ShaderStage } from '../program.js';
import { parametersOf } from '../rewrite/expression-flattener.js';
import { type FlatCode, flatten } from '../rewrite/flatten.js';
import { splitProduct } from '../rewrite/products.js';
import { resolveImports } from '../source/lines.js';
import { Preprocessor } from '../source/preprocessor.js';
import { range } from '../tree/arithmetic.js';
import {
  assignment,
  binaryOf,
  callOf,
  constant,
  constructOf,
  type Expression,
  type Routine,
  read,
  rootOf,
  type Statement,
  swizzleOf,
  type Variable,
} from '../tree/nodes.js';
import { BOOL, INT, isFloatVector, type Type, UINT, VOID } from '../tree/types.js';
import { Prelude } from './prelude.js';
import { bytesOf, VARIABLE_BYTES } from './variable-room.js';

/** All that an emitter needs of one stage. */
export interface StageCode {
  readonly inputs: readonly Variable[];
  readonly outputs: readonly Variable[];
  /** The variables of the stage that stand for resources, with their places in `Program.resources`. */
  readonly resources: ReadonlyMap<Variable, number>;
  /** Constants and private variables. */
  readonly globals: readonly Variable[];
  /** Flat functions, each after those that it calls, by the function that calls refer to. */
  readonly routines: ReadonlyMap<Routine, Routine>;
  readonly entry: readonly Statement[];
  readonly invariant: boolean;
  /** Holds the host's clip distance once the entry point has run. */
  readonly clipDistance?: Variable;
}

/** One stage on its way from source to `StageCode`. It keeps only what the entry point can reach. */
export class Stage {
  readonly shader: Unit;
  readonly prelude: Prelude;
  readonly inputs: Variable[] = [];
  readonly outputs: Variable[] = [];
  readonly resources = new Map<Variable, number>();
  /** The parts of the entry point that linking fills in. */
  readonly readInputs: Statement[] = [];
  readonly readRow: Statement[] = [];
  readonly writeOutputs: Statement[] = [];
  readonly reached = new Set<Variable | Routine>();
  /** The loose uniforms that have no host value. */
  readonly rowMembers = new Set<Variable>();
  /** The samplers that want depth as a reversed target stores it. */
  readonly reversedSamplers: readonly string[];
  /** Holds the row's address, if the stage reads the row. */
  rowBase?: Variable;
  readonly #host?: ShaderHost;
  readonly #invariant: boolean;
  readonly #clipDistance: Variable | undefined;
  readonly #bodies = new Map<Routine, Statement[]>();
  /** What gives each global its first value. */
  readonly #setUps = new Map<Variable, FlatCode>();
  /** For each uniform that the host makes as a product, a variable for each of its matrices. */
  readonly #factors = new Map<Variable, Variable[]>();
  readonly #calls: Statement[][];
  /** The prelude's function that says whether to run the shader once more. */
  readonly #next: Routine | undefined;

  constructor(
    readonly name: ShaderStage,
    source: ProgramSource,
  ) {
    const start = startOf(source[name]);
    const preprocessor = new Preprocessor(name, source.defines);
    const tokens = preprocessor.run(resolveImports(source[name], source.files));
    this.#host = source.host;
    this.reversedSamplers = preprocessor.reversedDepth;
    this.prelude = Prelude.of(name, source.host?.prelude ?? '');
    const parser = new UnitParser(name, (builtin) => this.#hostValue(builtin) !== undefined);
    if (name === 'fragment') parser.textureBias = source.host?.textureBias ?? 0;
    this.shader = parser.parseUnit(tokens, start);
    this.#invariant = preprocessor.invariant || this.units.some((unit) => unit.invariant);

    const main = entryPoint(this.shader, 'main') ?? fail(tokens.at(-1) ?? start, `the ${name} shader has no main()`);
    const isIdle =
      name === 'fragment' &&
      source.host?.replacesOutputs &&
      !tokens.some(({ text }) => text === 'discard' || text === 'gl_FragDepth');
    const { unit: prelude } = this.prelude;
    const routines = [hooks(prelude, /^before([A-Z]|$)/), isIdle ? [] : [main], hooks(prelude, /^after([A-Z]|$)/)];
    this.#next = entryPoint(prelude, 'next', BOOL);
    this.#calls = routines.map((some) => some.map((routine) => ({ kind: 'evaluate', value: callOf(routine) })));
    for (const routine of [...routines.flat(), this.#next]) if (routine) this.reached.add(routine);
    if (name === 'vertex') this.reached.add(this.builtin('gl_Position'));
    const clip = name === 'vertex' && source.host?.clipDistance;
    this.#clipDistance = clip ? rootOf(this.prelude.expression('the clip distance', clip)) : undefined;
    if (this.#clipDistance) this.reached.add(this.#clipDistance);
    for (const unit of this.units) {
      for (const [variable, value] of unit.initializers) {
        // The assignment is one effect. Any other must happen even if nothing reads the variable.
        if (this.#setUp(variable, value).effects > 1) this.reached.add(variable);
      }
    }
    // A set's iterator also visits what is added meanwhile.
    for (const item of this.reached) {
      for (const used of this.#resolve(item)?.uses ?? []) this.reached.add(used);
    }
    if (bytesOf([...this.reached].filter(isPrivate)) > VARIABLE_BYTES) this.#makeTablesConstant();
  }

  get units(): Unit[] {
    return [this.shader, this.prelude.unit];
  }

  builtin(name: string): Variable {
    return builtinVariables(this.name).get(name) as Variable;
  }

  /** What turns a built-in variable from or into reversed depth, if the host has that. */
  reverse(variable: Variable): Statement[] {
    const { name, at } = variable;
    const sources: Readonly<Record<string, string>> = this.#host?.reversedDepth ?? {};
    if (!sources[name] || (name === 'gl_FragDepth' && this.reversedSamplers.length > 0)) return [];
    const code = flatten(at, [assignment(read(variable), this.prelude.expression(name, sources[name]))]);
    const fresh = new Set(code.uses);
    for (const item of fresh) {
      if (this.reached.has(item)) continue;
      this.reached.add(item);
      for (const used of this.#resolve(item)?.uses ?? []) fresh.add(used);
    }
    return code.statements;
  }

  /** The reached variables of some kinds: the shader's in the order of their declarations, then the prelude's. */
  externals(...storages: Variable['storage'][]): Variable[] {
    const declared = this.units.flatMap((unit) => unit.externals);
    return declared.filter((variable) => storages.includes(variable.storage) && this.reached.has(variable));
  }

  finish(): StageCode {
    const setUp = (variables: Iterable<Variable>): Statement[] =>
      [...variables].flatMap(
        (variable) => (this.reached.has(variable) && this.#setUps.get(variable)?.statements) || [],
      );
    const routines = [...this.prelude.unit.routines, ...this.shader.routines].filter((one) => this.#bodies.has(one));
    const [before, main, after] = this.#calls;
    const start = [...this.readInputs, ...setUp(new Set(builtinVariables(this.name).values()))];
    const round = [
      setUp(this.rowBase ? [this.rowBase] : []),
      this.readRow,
      setUp([...this.#factors.values()].flat()),
      setUp(this.shader.externals),
      setUp(this.shader.initializers.keys()),
      main,
      after,
    ].flat();
    return {
      inputs: this.inputs,
      outputs: this.outputs,
      resources: this.resources,
      globals: [...this.reached].filter(isPrivate),
      routines: new Map(
        routines.map((one) => [one, { ...one, parameters: parametersOf(one), body: this.#bodies.get(one) }]),
      ),
      entry: [
        start,
        setUp(this.prelude.unit.initializers.keys()),
        before,
        this.#next ? repeatWhile(this.#next, [...this.#clearGlobals(), ...start, ...round]) : round,
        this.writeOutputs,
      ].flat(),
      invariant: this.#invariant,
      clipDistance: this.#clipDistance,
    };
  }

  /** Turns arrays that are never written into constants, which do not count against WGSL's small limit for variables. */
  #makeTablesConstant(): void {
    for (const [variable, value] of this.shader.initializers) {
      if (variable.written || variable.type.kind !== 'array' || value.kind !== 'constant') continue;
      Object.assign(variable, { storage: 'const', values: value.values });
      this.#setUps.delete(variable);
    }
  }

  /** A variable without an initialiser starts as zero, and so must in every round. */
  #clearGlobals(): Statement[] {
    return [...this.reached]
      .filter(isPrivate)
      .filter((variable) => /global|varying/.test(variable.storage) && !this.#setUps.has(variable))
      .filter((variable) => !this.prelude.unit.externals.includes(variable))
      .map((variable) => assignment(read(variable), constant(variable.type, Array(variable.type.components).fill(0))));
  }

  #hostValue(name: string): string | undefined {
    return this.#host && Object.hasOwn(this.#host.values, name) ? this.#host.values[name] : undefined;
  }

  #setUp(variable: Variable, value: Expression): FlatCode {
    const code = flatten(variable.at, [assignment(read(variable), value)]);
    this.#setUps.set(variable, code);
    return code;
  }

  /** The code that a newly reached function or variable brings with it. */
  #resolve(item: Variable | Routine): Pick<FlatCode, 'uses'> | undefined {
    if ('callees' in item) {
      const body = item.body ?? fail(item.at, `'${item.name}' is called but never defined`);
      const code = flatten(item.at, body, {
        factorsOf: this.name === 'vertex' ? (one) => this.#factorsOf(one) : undefined,
        sourceOf: (one) => this.#sourceOf(one),
      });
      this.#bodies.set(item, code.statements);
      return code;
    }
    if (item.storage === 'loose' && item.type.components) return this.#resolveUniform(item);
    if (item.storage === 'global' && item.values) return this.#setUp(item, constant(item.type, item.values));
    if (item.storage === 'attribute' && this.shader.externals.includes(item)) return this.#offsetAttribute(item);
    return this.#setUps.get(item);
  }

  #sourceOf({ name, storage }: Variable): Expression | undefined {
    const source = storage === 'loose' ? this.#hostValue(name) : undefined;
    return source === undefined ? undefined : this.prelude.expression(name, source);
  }

  #factorsOf(uniform: Variable): Expression[] | undefined {
    const { type, at } = uniform;
    const source = this.#sourceOf(uniform);
    if (!source) return undefined;
    const parts = splitProduct(source);
    if (parts.length === 1) return [read(uniform)];
    if (!this.#factors.has(uniform)) {
      const factors = parts.map((): Variable => ({ name: 'factor', type, storage: 'global', at }));
      for (const [index, factor] of factors.entries()) this.#setUp(factor, parts[index]);
      this.#factors.set(uniform, factors);
    }
    return this.#factors.get(uniform)?.map(read);
  }

  #offsetAttribute(attribute: Variable): FlatCode | undefined {
    const { name, type } = attribute;
    const { offsets = {} } = this.#host ?? {};
    if (!Object.hasOwn(offsets, name) || !isFloatVector(type)) return undefined;
    const offset = swizzleOf(this.prelude.expression(`the offset of ${name}`, offsets[name]), range(type.rows));
    return this.#setUp(attribute, binaryOf('+', read(attribute), offset));
  }

  #resolveUniform(uniform: Variable): FlatCode | undefined {
    const { name, type, at } = uniform;
    const host = this.#host ?? fail(at, `uniform '${name}' must be in a block, for there is no host to supply it`);
    if (this.prelude.unit.externals.includes(uniform)) fail(at, `uniform '${name}' must be in a block`);
    const source = this.#hostValue(name);
    if (source === undefined) {
      this.rowMembers.add(uniform);
      return this.rowBase ? undefined : this.#locateRow(host, at);
    }
    const value = this.prelude.expression(name, source);
    if (value.type.signature !== type.signature) {
      fail(at, `'${name}' must be declared as ${value.type.signature}, not ${type.signature}`);
    }
    const code = this.#setUp(uniform, value);
    if (type.kind === 'array' && rootOf(value)?.block && code.statements.length === 1) {
      uniform.alias = value;
      this.#setUps.delete(uniform);
    }
    return code;
  }

  #locateRow(host: ShaderHost, at: Location): FlatCode {
    const address = this.prelude.expression('the row address', host.row.address);
    if (address.type !== UINT && address.type !== INT)
      fail(at, `the row address must be uint, not ${address.type.name}`);
    this.rowBase = { name: 'row', type: INT, storage: 'global', at };
    return this.#setUp(this.rowBase, constructOf(INT, [address]));
  }
}

function entryPoint(unit: Unit, name: string, returns: Type = VOID): Routine | undefined {
  return unit.routines.find(
    (one) => one.name === name && one.body && one.returns === returns && !one.parameters.length,
  );
}

function hooks(unit: Unit, names: RegExp): Routine[] {
  return unit.routines.filter((one) => names.test(one.name) && entryPoint(unit, one.name) === one);
}

function repeatWhile(condition: Routine, body: Statement[]): Statement[] {
  const { at } = condition;
  return flatten(at, [{ kind: 'loop', at, init: [], condition: callOf(condition), body }]).statements;
}

function isPrivate(item: Variable | Routine): item is Variable {
  if ('callees' in item || item.alias || !item.type.components) return false;
  return /global|const|loose|attribute|varying|output/.test(item.storage);
}
