import type { Program, ProgramCode } from '../compile.js';
import type { StageCode } from '../link/stage.js';
import type { ShaderStage } from '../program.js';
import { BlockReader } from '../rewrite/block-reader.js';
import { isElseIf } from '../rewrite/flatten.js';
import { PRECEDENCE } from '../tree/arithmetic.js';
import {
  type Block,
  type Expression,
  endsInJump,
  type Routine,
  type Statement,
  type Switch,
  type Variable,
} from '../tree/nodes.js';
import { type Field, partsOf, type Type, VOID } from '../tree/types.js';
import { Names } from './names.js';

/** Struct names are shared by the stages, for GLSL links blocks by the names of their types. */
export class StructNames extends Names {
  readonly bySignature = new Map<string, string>();
}

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

export function braced(header: string, body: readonly string[], end = ''): string[] {
  return [`${header} {`, ...indent(body), `}${end}`];
}

/** Prints one stage. This is what the two targets spell alike; a subclass supplies the rest. */
export abstract class Writer {
  protected readonly code: StageCode;
  protected readonly names = new Names();
  /** The emitted name of each of the program's resources. */
  readonly resourceNames: string[];
  /** The function being printed, and how many of its loops enclose the current statement. */
  protected current?: Routine;
  protected loops = 0;
  #locals = new Names(this.names);
  readonly #identifiers = new Map<Variable | Routine, string>();
  readonly #structNames: StructNames;
  readonly #structs = new Map<string, string>();
  readonly #fieldNames = new Map<Type, string[]>();
  readonly #helpers = new Map<string, string>();
  readonly #functions: string[] = [];
  readonly #reader = new BlockReader((block) => this.isRaw(block));

  constructor(
    protected readonly program: Program,
    protected readonly stage: ShaderStage,
    structNames: StructNames,
  ) {
    this.#structNames = structNames;
    this.code = (program.code as ProgramCode)[stage];
    this.resourceNames = program.resources.map(({ name }) => this.names.claim(name));
    for (const [variable, index] of this.code.resources) this.#identifiers.set(variable, this.resourceNames[index]);
    for (const item of [...this.code.globals, ...this.code.routines.keys()]) {
      this.#identifiers.set(item, this.names.claim(item.name));
    }
  }

  /** Whether a block is declared as texels rather than with its members. */
  protected abstract isRaw(block: Block): boolean;
  abstract typeName(type: Type): string;
  protected abstract structDeclaration(name: string, fields: string[]): string[];
  /** A name with its type, as in a struct. */
  protected abstract typed(name: string, type: Type): string;
  protected abstract declaration(variable: Variable, value: string | undefined, constant?: boolean): string;
  protected abstract resourceDeclaration(variable: Variable, index: number): string[];
  protected abstract functionDeclaration(name: string, routine: Routine): string[];
  protected abstract nonFinite(value: number): string;
  protected abstract operation(expression: Expression): string;
  protected abstract switchStatement(statement: Switch): string[];
  /** The first lines, with the declarations of the ports. */
  protected abstract header(): string[];
  protected abstract entryPoint(body: string[]): string[];

  write(): string {
    const distinct = new Map([...this.code.resources].map(([variable, index]) => [index, variable]));
    const resources = [...distinct].flatMap(([index, variable]) => this.resourceDeclaration(variable, index));
    const globals = this.code.globals.map((variable) => {
      const value =
        variable.storage === 'const' ? this.#literal(variable.type, variable.values as number[]) : undefined;
      return `${this.declaration(variable, value)};`;
    });
    for (const [routine, flat] of this.code.routines) this.#writeFunction(this.nameOf(routine), flat);
    const entry = this.entryPoint(this.statements(this.code.entry));
    const sections = [this.header().join('\n'), ...this.#structs.values(), resources.join('\n'), globals.join('\n')];
    return `${[...sections, ...this.#functions, entry.join('\n')].filter(Boolean).join('\n\n')}\n`;
  }

  protected nameOf(item: Variable | Routine): string {
    let name = this.#identifiers.get(item);
    if (!name) {
      name = 'callees' in item ? this.names.claim(item.name, 'fn') : this.#locals.claim(item.name);
      this.#identifiers.set(item, name);
      // The only functions not named in advance are the block reader's.
      if ('callees' in item) this.#writeFunction(name, item);
    }
    return name;
  }

  protected localName(wanted: string): string {
    return this.#locals.claim(wanted);
  }

  /** Both stages give a varying the same name. */
  protected portName(port: Variable): string {
    const input = this.code.inputs.includes(port);
    const tag = input === (this.stage === 'fragment') ? 'v' : input ? 'in' : 'out';
    return new Names().claim(port.name, `${tag}${port.location ?? ''}`);
  }

  #writeFunction(name: string, routine: Routine): void {
    const outer = [this.#locals, this.current, this.loops] as const;
    this.#locals = new Names(this.names);
    this.current = routine;
    this.loops = 0;
    const text = this.functionDeclaration(name, routine).join('\n');
    this.#functions.push(text);
    [this.#locals, this.current, this.loops] = outer;
  }

  /** Declares a support function on first use, and returns its name. */
  helper(wanted: string, declare: (name: string) => string[]): string {
    const key = wanted + declare('').join();
    let name = this.#helpers.get(key);
    if (!name) {
      name = this.names.claim(wanted, 'fn');
      this.#helpers.set(key, name);
      this.#functions.push(declare(name).join('\n'));
    }
    return name;
  }

  protected structName(type: Type): string {
    const { signature } = type;
    const name = this.#structNames.bySignature.get(signature) ?? this.#structNames.claim(type.name, 't');
    this.#structNames.bySignature.set(signature, name);
    if (!this.#structs.has(signature)) {
      const fields = this.fields(type, (fieldName, field) => this.typed(fieldName, field.type));
      this.#structs.set(signature, this.structDeclaration(name, fields).join('\n'));
    }
    return name;
  }

  /** Describes each field that holds data. Samplers have become variables of their own. */
  fields(type: Type, describe: (name: string, field: Field) => string): string[] {
    return type.fields.flatMap((field, index) =>
      field.type.components ? describe(this.#fieldName(type, index), field) : [],
    );
  }

  #fieldName(type: Type, index: number): string {
    let names = this.#fieldNames.get(type);
    if (!names) {
      const scope = new Names();
      names = type.fields.map((field) => scope.claim(field.name));
      this.#fieldNames.set(type, names);
    }
    return names[index];
  }

  protected statements(statements: readonly Statement[]): string[] {
    return statements.flatMap((statement) => this.statement(statement));
  }

  /** A function's statements. One that returns a value does so on every path, with zero if the shader forgot. */
  protected body({ body = [], returns }: Routine): string[] {
    const lines = this.statements(body);
    if (returns !== VOID && !endsInJump(body)) lines.push(`return ${this.zero(returns)};`);
    return lines;
  }

  protected zero(type: Type): string {
    return this.#literal(type, Array(type.components).fill(0));
  }

  protected statement(statement: Statement): string[] {
    switch (statement.kind) {
      case 'declare': {
        const { variable, value } = statement;
        return [`${this.declaration(variable, value && this.expression(value), value?.kind === 'constant')};`];
      }
      case 'evaluate':
        return [`${this.#effect(statement.value)};`];
      case 'return':
        return [statement.value ? `return ${this.expression(statement.value)};` : 'return;'];
      case 'if': {
        const lines = braced(`if (${this.expression(statement.condition)})`, this.statements(statement.body));
        if (!statement.otherwise.length) return lines;
        const otherwise = this.statements(statement.otherwise);
        const [first, ...rest] = isElseIf(statement.otherwise) ? otherwise : ['{', ...indent(otherwise), '}'];
        return [...lines.slice(0, -1), `} else ${first}`, ...rest];
      }
      case 'loop': {
        const { init, condition, step } = statement;
        // WGSL refuses a loop that it can see has no exit.
        const test = condition ? this.expression(condition) : 'true';
        const header = `for (${this.statements(init)[0] ?? ';'} ${test};${step ? ` ${this.#effect(step)}` : ''})`;
        this.loops++;
        const body = this.statements(statement.body);
        this.loops--;
        return braced(header, body);
      }
      case 'switch':
        return this.switchStatement(statement);
      default:
        return [`${statement.kind};`];
    }
  }

  #effect(expression: Expression): string {
    const [target, value] = expression.operands;
    return expression.kind === 'assign' ? this.assignment(target, value) : this.expression(expression);
  }

  protected assignment(target: Expression, value: Expression): string {
    return `${this.expression(target)} = ${this.expression(value)}`;
  }

  protected variable(variable: Variable): string {
    return this.nameOf(variable);
  }

  expression(written: Expression): string {
    const expression = this.#reader.rewrite(written) ?? written;
    const [base, index] = expression.operands;
    switch (expression.kind) {
      case 'constant':
        return expression.variable
          ? this.nameOf(expression.variable)
          : this.#literal(expression.type, expression.values);
      case 'variable':
        return expression.variable.alias
          ? this.expression(expression.variable.alias)
          : this.variable(expression.variable);
      case 'field':
        return `${this.operand(base)}.${this.#fieldName(base.type, expression.field)}`;
      case 'swizzle':
        return `${this.operand(base)}.${swizzleLetters(expression.components)}`;
      case 'index':
        return `${this.operand(base)}[${this.expression(index)}]`;
      default:
        return this.operation(expression);
    }
  }

  /** An expression that is safe beside any operator. */
  operand(expression: Expression): string {
    return this.bracket(this.expression(expression));
  }

  bracket(text: string): string {
    return isPrimary(text) ? text : `(${text})`;
  }

  /** Leaves out brackets only within sums and products, where the two targets agree on precedence. */
  infix(operator: string, left: Expression, right: Expression): string {
    const level = PRECEDENCE.get(operator) as number;
    const side = (operand: Expression, lowest: number): string => {
      const inner = operand.kind === 'binary' && /^[-+*/]$/.test(operand.operator) && !/^(<<|>>|[&|^])$/.test(operator);
      return inner && (PRECEDENCE.get(operand.operator) as number) >= lowest
        ? this.expression(operand)
        : this.operand(operand);
    };
    return `${side(left, level)} ${operator} ${side(right, level + 1)}`;
  }

  #literal(type: Type, values: readonly number[]): string {
    const [value] = values;
    if (type.kind !== 'scalar') {
      const splat = type.kind === 'vector' && values.every((other) => Object.is(other, value));
      let end = 0;
      const parts = partsOf(type)
        .slice(0, splat ? 1 : undefined)
        .map((part) => {
          end += part.components;
          return this.#literal(part, values.slice(end - part.components, end));
        });
      return `${this.typeName(type)}(${parts.join(', ')})`;
    }
    if (type.scalar === 'bool') return value ? 'true' : 'false';
    if (type.scalar !== 'float') return type.scalar === 'uint' ? `${value}u` : String(value);
    return Number.isFinite(value) ? floatLiteral(value) : this.nonFinite(value);
  }
}

export function swizzleLetters(components: readonly number[]): string {
  return components.map((component) => 'xyzw'[component]).join('');
}

/** Whether text has no operator outside its brackets. Binary operators are always printed between spaces. */
function isPrimary(text: string): boolean {
  let open = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '(' || character === '[') open++;
    else if (character === ')' || character === ']') open--;
    else if (!open && character === ' ' && text[index - 1] !== ',') return false;
  }
  return !'-~!'.includes(text[0]);
}

/** The shortest decimal that reads back as the same 32-bit float. */
function floatLiteral(value: number): string {
  let shortest = value;
  // Rounded digits could exceed the largest float, which WGSL refuses.
  for (let digits = 6; digits <= 9 && !Number.isInteger(value); digits++) {
    shortest = Number(value.toPrecision(digits));
    if (Math.fround(shortest) === value) break;
  }
  const text = Object.is(value, -0) ? '-0' : String(shortest);
  return /[.e]/.test(text) ? text : `${text}.0`;
}
