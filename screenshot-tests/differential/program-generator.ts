import { argument, atom, infix } from './code.js';
import { ExpressionGenerator } from './expression-generator.js';
import { type Case, COVER } from './fixtures.js';
import { isArray, leaves, type Routine, struct, type Type, type Variable, vector } from './model.js';
import { Random } from './random.js';

const BOOL = vector('bool');
const INT = vector('int');
/** Few, so that they often shadow each other. Most mean something in WGSL, or resemble the compiler's own names. */
const NAMES = 'a b c let var fn loop f32 vec4f ref self select temp temp_ temp_1 first main_ _x override array'.split(
  ' ',
);

interface Context {
  readonly returns?: Type;
  readonly inLoop?: boolean;
  readonly inSwitch?: boolean;
}

function indent(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** One stage. It folds what it computes into the global `digest`, so that a wrong value anywhere changes the pixel. */
class StageGenerator extends ExpressionGenerator {
  private counter = 0;
  /** The names of the innermost scope, which cannot be declared again. */
  private taken = new Set<string>();

  constructor(
    random: Random,
    private readonly stage: string,
  ) {
    super(random);
  }

  shader(inputs: readonly Variable[], declarations: string[], size: number, ending: () => string[]): string {
    const { random } = this;
    this.variables.push(...inputs);
    const types = random.times(0, 2, () => this.struct()).flat();
    const block = this.uniformBlock();
    const constants = random.times(0, 2, () => this.constant());
    const globals = random.times(1, 3, () => {
      const variable = { name: this.unique('global'), type: this.type(), writable: true, global: true };
      const line = `${variable.type.name} ${variable.name} = ${argument(this.literal(variable.type))};`;
      this.variables.push(variable);
      return line;
    });
    const functions = random.times(0, size, () => this.function()).flat();
    const main = this.scoped(() => [
      ...random.times(2, 3, () => this.declaration()).flat(),
      ...this.statements(size + 1, 2, {}),
      ...this.variables
        .filter(({ writable }) => writable)
        .flatMap((variable) => this.observe(variable.name, variable.type)),
      ...ending(),
    ]);
    return [
      ...declarations,
      'uint digest = 1u;',
      'void note(uvec4 value) { digest = (digest ^ digest >> 13) * 31u + value.x + value.y * 3u + value.z * 5u + value.w * 7u; }',
      ...this.wrapFunctions(),
      ...types,
      ...block,
      ...constants,
      ...globals,
      ...functions,
      'void main() {',
      ...indent(main),
      '}',
    ].join('\n');
  }

  value(type: Type): string {
    return argument(this.stored(type, 2, true));
  }

  private unique(stem: string): string {
    return `${stem}${this.counter++}`;
  }

  private wrapFunctions(): string[] {
    return [...this.wrapped.values()].map(({ name, parts }) => {
      const columns = parts.length ? parts.map(({ access }) => `x${access}`) : ['x'];
      return `${name} wrap(${name} x) { return ${name}(${columns.map((x) => `mod(${x}, 16.0) - 8.0`).join(', ')}); }`;
    });
  }

  private struct(): string[] {
    const names = this.random.shuffled(NAMES);
    const fields = this.random.times(1, 3, (index) => ({ name: names[index], type: this.type() }));
    const name = this.unique('Record');
    this.structs.push(struct(name, fields));
    return [`struct ${name} { ${fields.map((field) => `${field.type.name} ${field.name};`).join(' ')} };`];
  }

  private uniformBlock(): string[] {
    const instance = this.random.percent(50) ? this.unique('block') : '';
    const members = this.random.times(1, 4, () => {
      const [name, type] = [this.unique(`${this.stage}Member`), this.type()];
      this.variables.push({ name: instance ? `${instance}.${name}` : name, type, writable: false });
      return `${type.columns > 1 && this.random.percent(30) ? 'layout(row_major) ' : ''}${type.name} ${name};`;
    });
    // The shared buffer has 256 vectors.
    const fits = this.variables.flatMap(({ type }) => leaves('', type)).length < 100;
    if (!fits) this.variables.length -= members.length;
    return fits ? [`layout(std140) uniform ${this.stage}Block { ${members.join(' ')} } ${instance};`] : [];
  }

  /** Made of literals and other constants only, so that the compiler must fold it. */
  private constant(): string {
    const all = this.variables;
    const type = vector(this.random.pick(['int', 'uint', 'bool']), this.random.between(1, 4));
    this.variables = all.filter(({ name }) => name.startsWith('constant'));
    const computed = argument(this.stored(type, 2, false));
    const chosen = computed.includes('wrap(') ? this.type() : undefined;
    const name = this.unique('constant');
    this.variables = [...all, { name, type: chosen ?? type, writable: false }];
    return `const ${(chosen ?? type).name} ${name} = ${chosen ? argument(this.literal(chosen)) : computed};`;
  }

  private function(): string[] {
    const { random } = this;
    const pure = random.percent(35);
    const inScope = (): Type => this.place(undefined, true, 0)?.type ?? INT;
    const parameters = random.times(0, 3, () => {
      const mode = random.pick(pure ? (['', 'in', 'const'] as const) : (['', 'in', 'out', 'inout', 'inout'] as const));
      return { mode, type: mode.endsWith('out') ? inScope() : this.type() };
    });
    const returns = pure || random.percent(70) ? random.pick([INT, BOOL, vector('float'), this.type()]) : undefined;
    const signature = (routine: Pick<Routine, 'parameters'>): string =>
      routine.parameters.map(({ type }) => type.name).join();
    const overload = this.routines.every(
      (other) => other.name !== 'overloaded' || signature(other) !== signature({ parameters }),
    );
    const name = overload && random.percent(40) ? 'overloaded' : this.unique('routine');

    this.pure = pure;
    const lines = this.scoped(() => {
      const declared = parameters.map(({ mode, type }) => ({ mode, ...this.declare(type, mode !== 'const') }));
      const outputs = declared.filter(({ mode }) => mode === 'out');
      return [
        `${returns?.name ?? 'void'} ${name}(${declared.map((one) => `${one.mode} ${one.type.name} ${one.name}`.trim()).join(', ')}) {`,
        ...indent([
          ...outputs.map((output) => `${output.name} = ${argument(this.literal(output.type))};`),
          ...this.statements(2, 1, { returns }),
          ...(returns ? [`return ${this.value(returns)};`] : []),
        ]),
        '}',
      ];
    });
    this.pure = false;
    this.routines.push({ name, returns, parameters, pure });
    return lines;
  }

  private scoped(generate: () => string[]): string[] {
    const { variables, taken } = this;
    this.variables = [...variables];
    this.taken = new Set();
    const lines = generate();
    this.variables = variables;
    this.taken = taken;
    return lines;
  }

  private declare(type: Type, writable: boolean): Variable {
    const name = this.random.pick([...NAMES.filter((free) => !this.taken.has(free)), this.unique('local')]);
    const variable = { name, type, writable };
    this.taken.add(name);
    this.variables.push(variable);
    return variable;
  }

  private declaration(): string[] {
    const type = this.type();
    const value = argument(this.stored(type, 3, true));
    const { name } = this.declare(type, true);
    const postfixed = isArray(type) && this.random.percent(50);
    return [`${postfixed ? type.name.replace('[', ` ${name}[`) : `${type.name} ${name}`} = ${value};`];
  }

  private observe(text: string, type: Type): string[] {
    if (this.pure) return [];
    return leaves(text, type).map((leaf) => {
      const value = leaf.type.scalar === 'float' ? `${vector('int', leaf.type.rows).name}(${leaf.text})` : leaf.text;
      return `note(uvec4(${value}${', 0'.repeat(4 - leaf.type.rows)}));`;
    });
  }

  private statements(most: number, depth: number, context: Context): string[] {
    return this.random.times(1, most, () => this.statement(depth, context)).flat();
  }

  private block(depth: number, context: Context): string[] {
    return indent(this.scoped(() => this.statements(2, depth - 1, context)));
  }

  private condition(): string {
    return this.expression(BOOL, 2, true).text;
  }

  private statement(depth: number, context: Context): string[] {
    const { random } = this;
    const roll = random.below(depth > 0 ? 100 : 55);
    if (roll < 25) return [`${this.effect(3).text};`];
    if (roll < 35) return this.declaration();
    if (roll < 47) {
      const type = vector(random.pick(['float', 'int', 'uint', 'bool']), random.between(1, 4));
      return this.observe(this.value(type), type).concat(this.pure ? ';' : []);
    }
    if (roll < 55) return [`if (${this.condition()}) ${this.jump(context)};`];
    if (roll < 70) {
      const lines = [`if (${this.condition()}) {`, ...this.block(depth, context)];
      if (random.percent(30)) lines.push(`} else if (${this.condition()}) {`, ...this.block(depth, context));
      if (random.percent(50)) lines.push('} else {', ...this.block(depth, context));
      return [...lines, '}'];
    }
    if (roll < 87) return this.loop(depth, { ...context, inLoop: true });
    if (roll < 97) return this.switch(depth, { ...context, inSwitch: true });
    return ['{', ...this.block(depth, context), '}'];
  }

  private jump({ returns, inLoop, inSwitch }: Context): string {
    const jumps = [...(inLoop ? ['break', 'continue'] : []), ...(inSwitch ? ['break'] : [])];
    if (returns && (!jumps.length || this.random.percent(30))) return `return ${this.value(returns)}`;
    return jumps.length ? this.random.pick(jumps) : this.effect(2).text;
  }

  /** Nothing else writes the counter, and every way round the loop steps it, so the loop ends. */
  private loop(depth: number, context: Context): string[] {
    const { random } = this;
    const name = this.unique('i');
    const rounds = random.between(1, 3);
    return this.scoped(() => {
      this.variables.push({ name, type: INT, writable: false });
      const also = (test: string): string =>
        random.percent(35) ? infix(atom(test), '&&', this.expression(BOOL, 2, true)).text : test;
      const body = this.block(depth, context);
      const form = random.below(4);
      if (form === 0) return [`int ${name} = 0;`, `while (${also(`${name}++ < ${rounds}`)}) {`, ...body, '}'];
      if (form === 1) return [`int ${name} = 0;`, 'do {', ...body, `} while (${also(`++${name} < ${rounds}`)});`];
      const extra = this.place(INT, true, 0);
      const step = form === 2 && extra ? `${name}++, ${extra.code.text} += ${name}` : `++${name}`;
      return [`for (int ${name} = 0; ${also(`${name} < ${rounds}`)}; ${step}) {`, ...body, '}'];
    });
  }

  private switch(depth: number, context: Context): string[] {
    const { random } = this;
    const selector = infix(this.expression(INT, 2, true), '&', atom('3')).text;
    const labels = random.shuffled(['case 0:', 'case 1:', 'case 2:', 'case 3:', 'default:']).slice(random.below(4));
    const cases = labels.flatMap((label, index) => {
      if (index < labels.length - 1 && random.percent(20)) return label;
      return [`${label} {`, ...this.block(depth, context), random.percent(55) ? '} break;' : '}'];
    });
    return [`switch (${selector}) {`, ...indent(cases), '}'];
  }
}

/** A well-typed program, free of undefined behaviour, that depends only on the seed. */
export function generateCase(seed: number): Case {
  const random = new Random(seed);
  const shapes = [vector('float', random.between(1, 4)), vector(random.pick(['int', 'uint']), random.between(1, 4))];
  const varyings = shapes.map((type, index): Variable => ({ name: `passed${index}`, type, writable: false }));
  const declare = (direction: string): string[] => [
    `flat ${direction} uint vertexDigest;`,
    ...varyings.map(({ name, type }) => `flat ${direction} ${type.name} ${name};`),
  ];

  // All three vertices compute the same, for the two APIs take flat values from different ones.
  const vertexStage = new StageGenerator(random, 'vertex');
  const vertex = vertexStage.shader([], declare('out'), 1, () => [
    ...varyings.map(({ name, type }) => `${name} = ${vertexStage.value(type)};`),
    'vertexDigest = digest;',
    COVER,
  ]);
  const pixel = [
    { name: 'ivec2(gl_FragCoord.xy)', type: vector('int', 2), writable: false },
    { name: 'floor(gl_FragCoord.xyx)', type: vector('float', 3), writable: false },
    { name: 'bvec2(ivec2(gl_FragCoord.xy) & 1)', type: vector('bool', 2), writable: false },
  ];
  const fragment = new StageGenerator(random, 'fragment').shader(
    [...varyings, ...pixel],
    [...declare('in'), 'out uvec4 color;'],
    3,
    () => ['color = uvec4(digest, vertexDigest, gl_FragCoord.xy);'],
  );
  return { name: `seed ${seed}`, vertex, fragment, output: 'uint' };
}
