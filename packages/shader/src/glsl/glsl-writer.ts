import { floatBits } from '../check/builtin-folding.js';
import { braced, Writer } from '../emit/writer.js';
import { STORAGE_TEXTURE_WIDTH } from '../program.js';
import {
  type Block,
  constant,
  type Expression,
  endsInJump,
  isConstant,
  type Routine,
  type Switch,
  type Variable,
} from '../tree/nodes.js';
import { BOOL, type Type } from '../tree/types.js';

/** On SwiftShader, Chromium miscompiles `not(bvec4(x, true, bvec2(false)))`, but not the same with four scalars. */
function spreadBools(operand: Expression): Expression[] {
  if (!isConstant(operand) || operand.type.scalar !== 'bool') return [operand];
  return operand.values.map((value) => constant(BOOL, [value]));
}

export class GlslWriter extends Writer {
  protected isRaw(block: Block): boolean {
    return block.kind === 'storage';
  }

  typeName(type: Type): string {
    if (type.kind === 'array') return `${this.typeName(type.element as Type)}[${type.length}]`;
    if (type.kind === 'struct') return this.structName(type);
    return type.kind === 'sampler' ? `highp ${type.name}` : type.name;
  }

  protected typed(name: string, type: Type): string {
    if (type.kind === 'array') return `${this.typed(name, type.element as Type)}[${type.length}]`;
    return `${this.typeName(type)} ${name}`;
  }

  protected structDeclaration(name: string, fields: string[]): string[] {
    return braced(
      `struct ${name}`,
      fields.map((field) => `${field};`),
      ';',
    );
  }

  /** WebGL starts every variable at zero, as WGSL does. */
  protected declaration(variable: Variable, value: string | undefined): string {
    const declared = this.typed(this.nameOf(variable), variable.type);
    return `${variable.storage === 'const' ? 'const ' : ''}${declared}${value ? ` = ${value}` : ''}`;
  }

  protected resourceDeclaration(variable: Variable): string[] {
    const name = this.nameOf(variable);
    if (!variable.block) return [`uniform ${this.typed(name, variable.type)};`];
    if (this.isRaw(variable.block)) return [`uniform highp usampler2D ${name};`];
    const members = this.fields(
      variable.type,
      (member, { type, rowMajor }) => `${rowMajor ? 'layout(row_major) ' : ''}${this.typed(member, type)};`,
    );
    return braced(`layout(std140) uniform ${name}`, members, ` ${this.variable(variable)};`);
  }

  /** Outputs are all `inout`, so that one left unwritten keeps its value as it does in WGSL. */
  protected functionDeclaration(name: string, routine: Routine): string[] {
    const parameters = routine.parameters.map(
      (parameter) =>
        (parameter.storage === 'reference' ? 'inout ' : '') + this.typed(this.nameOf(parameter), parameter.type),
    );
    return braced(`${this.typeName(routine.returns)} ${name}(${parameters.join(', ')})`, this.body(routine));
  }

  protected header(): string[] {
    const { inputs, outputs, invariant, clipDistance } = this.code;
    return [
      '#version 300 es',
      ...(clipDistance ? ['#extension GL_ANGLE_clip_cull_distance : require'] : []),
      'precision highp float;',
      'precision highp int;',
      ...(invariant && this.stage === 'vertex' ? ['invariant gl_Position;'] : []),
      ...inputs.flatMap((port) => this.#portDeclaration(port, 'in', this.stage === 'vertex')),
      ...outputs.flatMap((port) => this.#portDeclaration(port, 'out', this.stage === 'fragment')),
    ];
  }

  #portDeclaration(port: Variable, direction: string, located: boolean): string[] {
    if (port.builtin) return [];
    const qualifier = located ? `layout(location = ${port.location})` : port.interpolation;
    return [`${qualifier ? `${qualifier} ` : ''}${direction} ${this.typed(this.portName(port), port.type)};`];
  }

  protected entryPoint(body: string[]): string[] {
    const { clipDistance } = this.code;
    const clip = clipDistance ? [`gl_ClipDistance[0] = ${this.variable(clipDistance)};`] : [];
    return braced('void main()', this.stage === 'vertex' ? [...body, ...clip, 'gl_PointSize = 1.0;'] : body);
  }

  protected override variable(variable: Variable): string {
    if (variable.storage === 'port') return variable.builtin ? variable.name : this.portName(variable);
    return variable.block?.kind === 'uniform' ? `${this.nameOf(variable)}block` : this.nameOf(variable);
  }

  protected nonFinite(value: number): string {
    return `uintBitsToFloat(${floatBits(value)}u)`;
  }

  protected switchStatement({ selector, clauses }: Switch): string[] {
    const cases = clauses.flatMap(({ labels, body }, index) => {
      const header = labels.map((label) => (label ? `case ${this.expression(label)}:` : 'default:')).join(' ');
      const close = index === clauses.length - 1 && !endsInJump(body) ? ['break;'] : [];
      return braced(header, [...this.statements(body), ...close]);
    });
    return braced(`switch (${this.expression(selector)})`, cases);
  }

  protected operation(expression: Expression): string {
    const { operands } = expression;
    switch (expression.kind) {
      case 'unary':
        return expression.operator + this.operand(operands[0]);
      case 'binary':
        return this.infix(expression.operator, operands[0], operands[1]);
      case 'conditional':
        return `${this.operand(operands[0])} ? ${this.operand(operands[1])} : ${this.operand(operands[2])}`;
      case 'call':
        return this.#call(this.nameOf(expression.callee), operands);
      case 'builtin':
        return this.#builtin(expression.name, operands);
      default:
        return this.#call(
          this.typeName(expression.type),
          expression.type.rows ? operands.flatMap(spreadBools) : operands,
        );
    }
  }

  #call(name: string, operands: readonly Expression[]): string {
    return `${name}(${operands.map((operand) => this.expression(operand)).join(', ')})`;
  }

  #builtin(name: string, operands: readonly Expression[]): string {
    const [first] = operands;
    const block = first.kind === 'variable' && first.variable.block && this.nameOf(first.variable);
    // GLSL leaves the ties of round() to the device, and WGSL rounds them to even.
    if (!block) return this.#call(name === 'round' ? 'roundEven' : name, operands);
    if (name === 'byteLength') return `int(texelFetch(${block}, textureSize(${block}, 0) - 1, 0).x)`;
    const position = `ivec2(index & ${STORAGE_TEXTURE_WIDTH - 1}, index >> ${Math.log2(STORAGE_TEXTURE_WIDTH)})`;
    const fetch = this.helper(`${block}texel`, (helper) =>
      braced(`uvec4 ${helper}(int index)`, [`return texelFetch(${block}, ${position}, 0);`]),
    );
    return this.#call(fetch, operands.slice(1));
  }
}
