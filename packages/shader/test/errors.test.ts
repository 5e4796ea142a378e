import { describe, expect, test } from 'vitest';
import { emitGlsl } from '../src/glsl/index.js';
import { ShaderError } from '../src/index.js';
import { emitWgsl } from '../src/wgsl/index.js';
import { compile, errorOf, FRAGMENT, faultOf, repeat, VERTEX } from './support.js';

const inMain = (body) => `void main() { ${body} }`;

test.each([
  ['float x = 1.0\nfloat y;', "2:1: expected ';' but found 'float'"],
  ['void main() {', "1:13: expected '}' but found the end"],
  ['vec5 x;', "1:1: unknown type 'vec5'"],
  ['void main() { Light l; }', "1:15: unknown type 'Light'"],
  ['int x = 1.5;', '1:9: expected int but found float'],
  ['vec3 x = vec3(1) * mat2(1);', "1:18: '*' does not apply to vec3 and mat2"],
  ['float x = pow(1.0, vec2(1));', '1:11: there is no function pow(float, vec2)'],
  [
    'void f(int a, float b) {} void f(float a, int b) {} void g() { f(1, 1); }',
    '1:64: the call f(int, int) is ambiguous',
  ],
  ['void b(); void a() { b(); }\nvoid b() { a(); }', '1:22: recursion is not allowed: b -> a -> b'],
  [
    'uniform float x = 1.0;',
    "1:15: uniform 'x' cannot have an initialiser; give the default in the material definition",
  ],
  ['uniform float x; void main() { x; }', "1:15: uniform 'x' must be in a block, for there is no host to supply it"],
  ['buffer B { float x; }; void main() { x = 1.0; }', "1:40: cannot assign to 'B', which is read-only"],
  ['buffer B { float x[]; }; void main() { x; }', '1:40: an array without a size can only be indexed'],
  [
    'uniform usamplerCube s; void main() { texture(s, vec3(1)); }',
    '1:39: integer cube maps cannot be sampled; use a 2D array',
  ],
  ['#define BAD 1 + true\nint x = BAD;', "2:9: '+' does not apply to int and bool"],
  ['void f() {} float f;', "1:19: 'f' is already declared"],
  ['float é;', "1:7: expected a name but found 'é'"],
  ['', '1:1: the fragment shader has no main()'],
])('%j', (fragment, fault) => {
  expect(faultOf({ fragment })).toBe(`a.frag:${fault}`);
});

test('a very long line is quoted around the fault', () => {
  const error = errorOf({ fragment: `${'int;'.repeat(5000)} float x = oops;` });
  expect(error.message.length).toBeLessThan(600);
  expect(error.message).toContain('float x = oops;');
});

describe('runaway input stops at a limit', () => {
  const many = 20_000;
  const used = (count, declare) => repeat(count, declare) + inMain(repeat(count, (i) => `gl_FragColor += u${i};`));
  test.each([
    ['levels of nesting', inMain(`${'('.repeat(many)}1${')'.repeat(many)};`)],
    ['levels of nesting', inMain('{'.repeat(many))],
    ['levels of nesting', inMain(`${'- '.repeat(many)}1;`)],
    ['levels of nesting', inMain(`int i; ${'i = '.repeat(many)}1;`)],
    ['levels of nesting', inMain(`${'1 + 1 * (1 | 1 & 1 << '.repeat(many)}`)],
    ['levels of nesting', 'struct { '.repeat(many)],
    ['levels of nesting', `#if ${'('.repeat(many)}`],
    ['levels of nesting', `#define f(x) x\n${'f('.repeat(200)}1${')'.repeat(200)}`],
    ['levels of nested statements', inMain(`bool b; ${'if (b) '.repeat(60)};`)],
    ['levels of nested statements', inMain(`int i; ${'i++ > 0 && ('.repeat(60)}i++ > 0${')'.repeat(60)};`)],
    ['operators in a chain', inMain(`int i; i${' + i'.repeat(many)};`)],
    ['operators in a chain', inMain(`int i; i${', i'.repeat(many)};`)],
    ['tokens produced by macros', `#define A0 ;\n${repeat(60, (i) => `#define A${i + 1} A${i} A${i}\n`)}A60`],
    ['tokens produced by macros', `#define A0\n${repeat(60, (i) => `#define A${i + 1} A${i} A${i}\n`)}A60`],
    ['tokens produced by macros', `#define j(x) x ## x\n#define d(x) j(x)\n${'d('.repeat(60)}a${')'.repeat(60)}`],
    ['characters produced by #for', '#for i=0..999999999 ( )\n#endfor'],
    ['characters produced by #for', `${'#for i=0..99 ( )\n'.repeat(9)}${'#endfor\n'.repeat(9)}`],
    ['nested #for loops', `${'#for i=0..1 ( )\n'.repeat(20)}${'#endfor\n'.repeat(20)}`],
    ['nested calls', `void f0() {}${repeat(5000, (i) => `void f${i + 1}() { f${i}(); }`)}`],
    ['nested calls', repeat(5001, (i) => `void f${i}();`) + repeat(5000, (i) => `void f${i}() { f${i + 1}(); }`)],
    ['components in a type', 'float a[2000000000];'],
    ['components in a variable', 'vec4 a[5000];'],
    ['components in a variable', `buffer B { float a[99999]; }; ${inMain('a == a;')}`],
    ['bytes in a uniform block', 'uniform B { float a[4097]; };'],
    ['parameters', `void f(${repeat(256, () => 'int, ')}int);`],
    ['colour outputs', `layout(location = 8) out vec4 c; ${inMain('c = vec4(1);')}`],
    ['uniform blocks in a stage', used(13, (i) => `uniform B${i} { vec4 u${i}; };`)],
    ['storage blocks in a stage', used(9, (i) => `buffer B${i} { vec4 u${i}; };`)],
    [
      'samplers and storage blocks in a stage',
      used(17, (i) => `uniform sampler2D s${i};\n#define u${i} texture(s${i}, vec2(0))\n`),
    ],
  ])('%s (%#)', (limit, fragment) => {
    expect(faultOf({ fragment })).toMatch(new RegExp(`^a.frag:\\d+:\\d+: more than \\d+ ${limit}$`));
  });

  test('imports, attributes and varyings', () => {
    const files = Object.fromEntries(Array.from({ length: 99 }, (_, i) => [`f${i}`, `#import "f${i + 1}"`]));
    expect(faultOf({ fragment: '#import "f0"', files })).toBe('f63:1:1: more than 64 nested imports');
    const matrices = repeat(5, (i) => `in mat4 m${i};\n`) + inMain(repeat(5, (i) => `gl_Position += m${i}[0];`));
    expect(faultOf({ vertex: matrices })).toBe('a.vert:5:9: more than 16 attribute locations');
    const fragment = `in vec4 v[16]; ${inMain('gl_FragColor = v[0];')}`;
    expect(faultOf({ vertex: `out vec4 v[16]; ${VERTEX}`, fragment })).toBe('a.frag:1:9: more than 15 varying vectors');
  });

  test('input just inside the limits compiles', () => {
    const chain = `gl_FragColor = gl_FragCoord${' + gl_FragCoord'.repeat(500)};`;
    const nested = `bool b; ${'if (b) '.repeat(55)} ${chain}`;
    const wide = `float a[] = float[](${repeat(16_000, (i) => `${i}.0, `)}gl_FragCoord.x);${repeat(5000, () => 'a[0]++;')}`;
    for (const body of [nested, wide]) {
      const program = compile({ fragment: inMain(body) });
      expect(emitWgsl(program).fragment).toContain('@fragment');
      expect(emitGlsl(program).fragment).toContain('void main()');
    }
  });
});

test('a damaged shader either compiles or gives a ShaderError', () => {
  const source = `#define K(x) ( x * 2 )\n struct S { vec2 a ; float b [ 2 ] ; } ; uniform sampler2D m [ 2 ] ;
    layout ( std430 ) buffer B { mat3 t ; S s [ ] ; } q ; const int N = K ( 1 ) ; out vec4 c ;
    float f ( inout vec2 v , sampler2D z ) { v . yx += 1. ; return texture ( z , v ) . x ; }
    void main ( ) { S u = q . s [ N ] ; for ( int i = 0 ; i < q . s . length ( ) ; i ++ ) { switch ( i ) {
    case 1 : c . x = i > 0 ? f ( u . a , m [ 1 ] ) : u . b [ i ] ; default : c . xyz *= q . t ; break ; } } }`.split(
    ' ',
  );
  expect(compile({ fragment: source.join(' ') }).resources).toHaveLength(2);
  const words = [...source.filter(Boolean), 'void', 'constructor', '__proto__', 'gl_FragData', FRAGMENT];
  let state = 1;
  const below = (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  for (let round = 0; round < 1500; round++) {
    const fragment = source
      .toSpliced(below(source.length), below(4), ...(round % 4 ? [words[below(words.length)]] : []))
      .join(' ');
    try {
      const program = compile({ fragment });
      expect(Object.values({ ...emitWgsl(program), glsl: emitGlsl(program).fragment }).join()).not.toMatch(
        /undefined|NaN/,
      );
    } catch (error) {
      expect(error, fragment).toBeInstanceOf(ShaderError);
    }
  }
});
