import { floatBits } from '../check/builtin-folding.js';
import { braced, swizzleLetters, Writer } from '../emit/writer.js';
import { range } from '../tree/arithmetic.js';
import {
  type Block,
  type Clause,
  type Expression,
  endsInJump,
  type Routine,
  type Statement,
  type Switch,
  type Variable,
} from '../tree/nodes.js';
import { INT, type Type, UINT, VOID } from '../tree/types.js';
import { builtinCall } from './builtins.js';
import { binaryOperation, construction, parameterName, unaryOperation } from './operators.js';
import { hasSampler, textureCall } from './textures.js';

const SCALARS = { float: 'f32', int: 'i32', uint: 'u32', bool: 'bool' };
const BUILTIN_PORTS: Record<string, string> = {
  gl_Position: 'position',
  gl_FragCoord: 'position',
  gl_VertexID: 'vertex_index',
  gl_InstanceID: 'instance_index',
  gl_FrontFacing: 'front_facing',
  gl_FragDepth: 'frag_depth',
};

export class WgslWriter extends Writer {
  get hasDerivatives(): boolean {
    return this.stage === 'fragment';
  }

  protected isRaw(): boolean {
    return true;
  }

  typeName(type: Type): string {
    const scalar = SCALARS[type.scalar];
    switch (type.kind) {
      case 'vector':
        return `vec${type.rows}${type.scalar === 'bool' ? '<bool>' : scalar[0]}`;
      case 'matrix':
        return `mat${type.columns}x${type.rows}f`;
      case 'array':
        return `array<${this.typeName(type.element as Type)}, ${type.length}>`;
      case 'struct':
        return this.structName(type);
      case 'sampler': {
        const dimension = type.dimension?.replace('-', '_');
        return type.shadow ? `texture_depth_${dimension}` : `texture_${dimension}<${scalar}>`;
      }
      default:
        return scalar;
    }
  }

  /** A GLSL sampler is a texture and, unless that holds integers, a sampler named after it. */
  #typedParts(name: string, type: Type): string[] {
    const sampler = `${name}sampler: sampler${type.shadow ? '_comparison' : ''}`;
    return [`${name}: ${this.typeName(type)}`, ...(hasSampler(type) ? [sampler] : [])];
  }

  protected typed(name: string, type: Type): string {
    return this.#typedParts(name, type).join(', ');
  }

  protected structDeclaration(name: string, fields: string[]): string[] {
    return braced(
      `struct ${name}`,
      fields.map((field) => `${field},`),
    );
  }

  protected declaration(variable: Variable, value: string | undefined, constant?: boolean): string {
    const { storage, written, type } = variable;
    let keyword = storage === 'const' ? storage : 'var<private>';
    // Firefox treats a `let` with a constant value as a constant, and then refuses a division by zero that never runs.
    if (storage === 'local' || storage === 'temporary') keyword = value && !written && !constant ? 'let' : 'var';
    const name = this.nameOf(variable);
    return value ? `${keyword} ${name} = ${value}` : `${keyword} ${this.typed(name, type)}`;
  }

  protected resourceDeclaration(variable: Variable, index: number): string[] {
    const { block } = variable;
    const name = this.nameOf(variable);
    let parts: string[];
    if (block?.kind === 'uniform') parts = [`<uniform> ${name}: array<vec4u, ${block.size / 16}>`];
    else if (block) parts = [`<storage> ${name}: array<${isPacked(block) ? 'u32' : 'vec4u'}>`];
    else parts = this.#typedParts(` ${name}`, variable.type);
    const { group } = this.program.resources[index];
    return parts.map((part, offset) => `@group(${group}) @binding(${2 * index + offset}) var${part};`);
  }

  protected functionDeclaration(name: string, routine: Routine): string[] {
    const copies: string[] = [];
    const parameters = routine.parameters.map((parameter) => {
      const own = this.nameOf(parameter);
      if (parameter.storage === 'reference') return `${own}: ptr<function, ${this.typeName(parameter.type)}>`;
      if (!parameter.written) return this.typed(own, parameter.type);
      copies.push(`var ${own} = ${own}argument;`);
      return this.typed(`${own}argument`, parameter.type);
    });
    const returns = routine.returns === VOID ? '' : ` -> ${this.typeName(routine.returns)}`;
    return braced(`fn ${name}(${parameters.join(', ')})${returns}`, [...copies, ...this.body(routine)]);
  }

  protected header(): string[] {
    const ports = (name: string, list: readonly Variable[]): string[] => {
      const fields = list.map((port) => this.#portDeclaration(port));
      return fields.length ? this.structDeclaration(name, fields) : [];
    };
    return [
      // GLSL allows sampling and derivatives in any control flow.
      ...(this.hasDerivatives ? ['diagnostic(off, derivative_uniformity);'] : []),
      ...ports('Input', this.code.inputs),
      ...ports('Output', this.code.outputs),
    ];
  }

  #portDeclaration(port: Variable): string {
    const { name, type, builtin, interpolation } = port;
    let attributes = builtin ? `@builtin(${BUILTIN_PORTS[name]})` : `@location(${port.location})`;
    if (interpolation) attributes += ` @interpolate(${interpolation === 'flat' ? 'flat' : 'perspective, centroid'})`;
    if (name === 'gl_Position' && this.code.invariant) attributes += ' @invariant';
    return `${attributes} ${this.typed(this.portName(port), builtin && type === INT ? UINT : type)}`;
  }

  protected override portName(port: Variable): string {
    return port.builtin ? BUILTIN_PORTS[port.name] : super.portName(port);
  }

  protected entryPoint(body: string[]): string[] {
    const header = `@${this.stage} fn main(${this.code.inputs.length ? 'input: Input' : ''})`;
    if (!this.code.outputs.length) return braced(header, body);
    const toClipSpace = [
      'output.position.y = -output.position.y;',
      ...(this.program.reversedDepth ? [] : ['output.position.z = (output.position.z + output.position.w) * 0.5;']),
    ];
    const closing = this.stage === 'vertex' ? toClipSpace : [];
    return braced(`${header} -> Output`, ['var output: Output;', ...body, ...closing, 'return output;']);
  }

  protected override variable(variable: Variable): string {
    if (variable.storage === 'reference') return `(*${this.nameOf(variable)})`;
    if (variable.storage !== 'port') return this.nameOf(variable);
    const port = `${this.code.inputs.includes(variable) ? 'input' : 'output'}.${this.portName(variable)}`;
    return variable.builtin && variable.type === INT ? `i32(${port})` : port;
  }

  protected nonFinite(value: number): string {
    return `bitcast<f32>(${this.atRunTime(`${floatBits(value)}u`, UINT)})`;
  }

  protected override zero(type: Type): string {
    return `${this.typeName(type)}()`;
  }

  /** WGSL assigns to one component at most, so `v.zx = a` becomes `v = vec3f(a, v.y).yzx`. */
  protected override assignment(target: Expression, value: Expression): string {
    if (target.kind !== 'swizzle' || target.components.length < 2) return super.assignment(target, value);
    const [base] = target.operands;
    const vector = this.operand(base);
    const all = range(base.type.rows);
    const kept = all.filter((component) => !target.components.includes(component));
    const order = swizzleLetters(all.map((component) => [...target.components, ...kept].indexOf(component)));
    const parts = [this.argument(value), ...(kept.length ? [`${vector}.${swizzleLetters(kept)}`] : [])];
    return `${vector} = ${this.typeName(base.type)}(${parts.join(', ')})${'xyzw'.startsWith(order) ? '' : `.${order}`}`;
  }

  protected override statement(statement: Statement): string[] {
    if (statement.kind !== 'discard' || !this.loops) return super.statement(statement);
    // A discarded fragment runs on in WGSL, so it must leave a loop that may have no other exit.
    const { returns } = this.current as Routine;
    return ['discard;', returns === VOID ? 'return;' : `return ${this.zero(returns)};`];
  }

  protected switchStatement({ selector, clauses }: Switch): string[] {
    const header = `switch (${this.expression(selector)})`;
    const labelsOf = ({ labels }: Clause): string =>
      `case ${labels.map((label) => (label ? this.expression(label) : 'default')).join(', ')}:`;
    if (clauses.slice(0, -1).every(({ body }) => endsInJump(body))) {
      return braced(
        header,
        clauses.flatMap((clause) => braced(labelsOf(clause), this.statements(clause.body))),
      );
    }
    // WGSL has no fall-through: find the first case, then run the cases from there in a switch that `break` can leave.
    const first = this.localName('firstCase');
    const choices = clauses.map((clause, index) => `${labelsOf(clause)} { ${first} = ${index}; }`);
    const bodies = clauses.flatMap(({ body }, index) => braced(`if (${first} <= ${index})`, this.statements(body)));
    return [`var ${first}: i32;`, ...braced(header, choices), ...braced('switch (0)', braced('default:', bodies))];
  }

  protected operation(expression: Expression): string {
    const { operands, type } = expression;
    const [first, second, third] = operands;
    switch (expression.kind) {
      case 'unary':
        return unaryOperation(this, expression.operator, first);
      case 'binary':
        return binaryOperation(this, expression.operator, first, second, type);
      case 'conditional':
        return this.call('select', [third, second, first]);
      case 'call': {
        const { parameters } = this.code.routines.get(expression.callee) ?? expression.callee;
        const args = operands.map(
          (arg, index) => (parameters[index].storage === 'reference' ? '&' : '') + this.argument(arg),
        );
        return `${this.nameOf(expression.callee)}(${args.join(', ')})`;
      }
      case 'builtin':
        if (first.kind === 'variable' && first.variable.block) return this.#blockRead(first.variable, second);
        return (first.type.kind === 'sampler' ? textureCall : builtinCall)(this, expression.name, operands, type);
      default:
        return construction(this, type, operands);
    }
  }

  /** The texel at an index, or without one the size of the buffer in bytes. */
  #blockRead(variable: Variable, index: Expression | undefined): string {
    const name = this.nameOf(variable);
    const packed = isPacked(variable.block as Block);
    if (!index) return `i32(arrayLength(&${name}) * ${packed ? 4 : 16})`;
    if (!packed) return `${name}[${this.expression(index)}]`;
    const words = range(4).map((word) => `${name}[min(4 * a + ${word}, last)]`);
    const body = [`let last = i32(arrayLength(&${name})) - 1;`, `return vec4u(${words.join(', ')});`];
    return this.call(this.define(`${name}texel`, [INT], 'vec4u', body), [index]);
  }

  /** Between commas, `a < b, c > d` would be read as a template list. */
  argument(expression: Expression): string {
    const text = this.expression(expression);
    if (hasSampler(expression.type)) return `${text}, ${text}sampler`;
    return text.includes(' <') ? this.bracket(text) : text;
  }

  call(name: string, operands: readonly Expression[]): string {
    return `${name}(${operands.map((operand) => this.argument(operand)).join(', ')})`;
  }

  /** Declares a helper whose parameters are `a`, `b`, `c` and so on, and returns its name. */
  define(wanted: string, parameters: readonly Type[], returns: string, body: string[]): string {
    const list = parameters.map((type, index) => this.typed(parameterName(index), type)).join(', ');
    return this.helper(wanted, (name) => braced(`fn ${name}(${list}) -> ${returns}`, body));
  }

  /** Calls a helper, for a formula that needs its operands more than once. `steps` come before the result. */
  formula(
    wanted: string,
    operands: readonly Expression[],
    returns: Type,
    result: string,
    steps: string[] = [],
  ): string {
    const types = operands.map((operand) => operand.type);
    return this.call(this.define(wanted, types, this.typeName(returns), [...steps, `return ${result};`]), operands);
  }

  /** Hides a constant from WGSL, which refuses at compile time much that GLSL only leaves undefined. */
  atRunTime(value: string, type: Type): string {
    return `${this.define('atRunTime', [type], this.typeName(type), ['return a;'])}(${value})`;
  }
}

/** Whether a storage buffer's size may not be a multiple of 16, so that an array of texels would miss its end. */
function isPacked({ size, members }: Block): boolean {
  const array = members.at(-1)?.array;
  return size % 16 > 0 || (array?.length === 0 && array.stride % 16 > 0);
}
