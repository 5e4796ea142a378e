import { describe, expect, test } from 'vitest';
import { emitGlsl } from '../src/glsl/index.js';
import { loadSources, ShaderError } from '../src/index.js';
import { resolveImports } from '../src/source/lines.js';
import { spell } from '../src/source/macros.js';
import { Preprocessor } from '../src/source/preprocessor.js';
import { compile, errorOf, FRAGMENT, faultOf } from './support.js';

function expand(source, files = {}, defines = {}) {
  const lines = resolveImports('root', new Map(Object.entries({ root: source, ...files })));
  return spell(new Preprocessor('fragment', defines).run(lines));
}

describe('macros', () => {
  test.each([
    ['#define A B\n#define B A\nA B', 'A B'],
    ['#define f(x) x + f(x)\nf(f(1))', '1 + f ( 1 ) + f ( 1 + f ( 1 ) )'],
    ['#define f(x) [x]\n#define g f\ng(1) g + f', '[ 1 ] f + f'],
    ['#define f(a, b) b a\nf((1, 2), )', '( 1 , 2 )'],
    ['#define f() 1\n#define g (x)\nf() g', '1 ( x )'],
    ['#define f(a) a*g\n#define g(a) f(a)\nf(2)(9)', '2 * 9 * g'],
    [
      '#define N 2\n#define join(a, b) a ## b\n#define via(a, b) join(a, b)\njoin(vec, N) via(vec, N) join(, x)',
      'vecN vec2 x',
    ],
    ['#define A 1\nA\n#undef A\nA\n#define A 2\nA', '1 A 2'],
    ['#define A /* two\nlines */ 1 // gone\nA', '1'],
    ['#define LO\\\nNG 1 \\\n 2\nLONG', '1 2'],
    ['__VERSION__ GL_ES FRAGMENT_SHADER VERTEX_SHADER\n__LINE__', '300 1 1 VERTEX_SHADER 2'],
    ['#version 150\n#extension GL_ARB_x : enable\n#pragma anything\n#\nx', 'x'],
  ])('%j', (source, expected) => {
    expect(expand(source)).toBe(expected);
  });

  test('a shader may override a define or a library, but not itself', () => {
    expect(
      expand('#import "lib"\n#define A 3\n#define B 4\nA B C', { lib: '#define B 2' }, { A: '1', C: '1.0E-4' }),
    ).toBe('3 4 1.0E-4');
    expect(() => expand('#define A 1\n#define A 2')).toThrow(
      "root:2:9: macro 'A' is already defined differently on line 1",
    );
  });

  test.each([
    ['2 + 3 * 4 == 14', true],
    ['-7 / 2 == -3 && 7 % 4 == 3', true],
    ['1 << 4 > 0xF && ~0 == -1', true],
    ['UNSET', false],
    ['defined UNSET || !defined(GL_ES)', false],
    ['GL_EXT_texture_array && GL_OES_standard_derivatives && !defined(GL_ARB_gpu_shader5)', true],
    ['0 && 1 / 0', false],
  ])('#if %s', (condition, expected) => {
    expect(expand(`#if ${condition}\nyes\n#else\nno\n#endif`)).toBe(expected ? 'yes' : 'no');
  });

  test('skipped text may hold anything', () => {
    expect(expand("#if 0\n#if )(\n#bogus it's\n#else\nx\n#endif\n#elif 1\ny\n#elif 1\nz\n#endif")).toBe('y');
  });
});

describe('__LINE__ and __FILE__', () => {
  test.each([
    ['__FILE__ __LINE__', '0 1'],
    ['#line 40\n__LINE__\n__LINE__ __FILE__', '40 41 0'],
    ['#line +7\n__LINE__', '7'],
    ['#line 3 * 4 + 1 (2 + 3)\n__LINE__ __FILE__', '13 5'],
    ['#define AT 30 6\n#line AT\n__LINE__ __FILE__\n#line 9\n__LINE__ __FILE__', '30 6 9 6'],
    ['#line 100 2\n#line __LINE__ + 10 __FILE__ + 1\n__LINE__ __FILE__', '110 3'],
    ['#line \\\n 20 /* a\nb */\n__LINE__', '20'],
    ['#if 0\n#line 50 1\n#endif\n__LINE__ __FILE__', '4 0'],
    ['#line 5 4\n#if defined __FILE__ && __FILE__ == 4 && __LINE__ == 5\nyes\n#endif', 'yes'],
    // Arguments are replaced where they stand, and the body once the call is closed.
    ['#define HERE __LINE__\n#define f(a, b) HERE a b __LINE__\nf(__LINE__,\nHERE\n)\nHERE', '5 3 4 5 6'],
    ['#define f(a) a __LINE__\nf(f(\n__LINE__\n)\n)', '3 4 5'],
    ['#define f() __LINE__\n#define g f\ng\n(\n)', '5'],
  ])('%j', (source, expected) => {
    expect(expand(source)).toBe(expected);
  });

  test('each file has its own numbering', () => {
    const lib = '__LINE__ __FILE__\n#line 70 7';
    expect(expand('#line 20 2\n#import "lib"\n__LINE__ __FILE__', { lib })).toBe('1 0 21 2');
  });

  test.each([
    ['#line', '1:2: expected an integer but found the end'],
    ['#line first', "1:7: expected an integer but found 'first'"],
    ['#line 4 0.5', "1:9: expected an integer but found '0.5'"],
    ['#line 4 5 6', "1:11: expected nothing more but found '6'"],
    ['#line 90 9\nfloat x = oops;', "2:11: 'oops' is not declared"],
    ['#define f(a) oops\nfloat x = f(\n1\n);', "2:11: 'oops' is not declared"],
  ])('the fault in %j is placed in the file as written', (fragment, fault) => {
    expect(faultOf({ fragment })).toBe(`a.frag:${fault}`);
  });
});

test('a macro for a type with its precision also serves as a constructor', () => {
  const body = (type, scalar) => `const ${type} A = ${type}(1.0);
    ${type} twice(${type} v) { return ${type}(2) * v; }
    void main() {
      ${type} sum = A;
      while (${scalar}(sum.x) < 4.0) sum = twice(sum) + ${scalar}[](0.5, 1.0)[1];
      gl_FragColor = -${type}(sum.rgb, 1);
    }`;
  const fragment = `#define lvec4 lowp vec4\n#define hfloat highp float\n${body('lvec4', 'hfloat')}`;
  expect(emitGlsl(compile({ fragment }))).toEqual(emitGlsl(compile({ fragment: body('vec4', 'float') })));
});

describe('#import', () => {
  test('inserts a file once, at its first mention, whatever the conditions', () => {
    const files = { a: '#import "c"\na', b: '#import "c"\nb', c: 'c' };
    expect(expand('#import "a"\n  #import "b" // note\n// #import "none"\nroot', files)).toBe('c a b root');
    expect(expand('#if 0\n#import "c"\n#endif\n#import "c"\nroot', files)).toBe('root');
  });

  test('an error names the imported file and quotes its line', () => {
    const error = errorOf({ fragment: `\n#import "lib"\n${FRAGMENT}`, files: { lib: '// one\n\tfloat x = oops;' } });
    expect(error).toMatchObject({
      name: 'ShaderError',
      file: 'lib',
      line: 2,
      column: 12,
      sourceLine: '\tfloat x = oops;',
    });
    expect(error.message).toBe("lib:2:12: 'oops' is not declared\n\tfloat x = oops;\n\t          ^");
  });

  test('a cycle or a missing file is an error at the importing line', () => {
    const files = { a: '#import "b"', b: '\n #import "a"' };
    expect(faultOf({ fragment: '#import "a"', files })).toBe('b:2:2: import cycle: a.frag -> a -> b -> a');
    expect(faultOf({ fragment: '#import "a.frag"' })).toBe('a.frag:1:1: import cycle: a.frag -> a.frag');
    expect(faultOf({ fragment: '\n#import "x"' })).toBe('a.frag:2:1: the source of "x" is missing');
  });
});

describe('#for and #struct', () => {
  test('unrolls up to the end, with a template, and nests', () => {
    expect(expand('#for i=1..3 ( #ifdef M$i $0 #endif )\nf($i);\n#endfor', {}, { M2: '1', M3: '1' })).toBe('f ( 2 ) ;');
    expect(expand('#for i=0..3 ( )\n#for j=0..$i ( [ $0 ] )\na$i$j\n#endfor\n#endfor')).toBe('[ a10 ] [ a20 ] [ a21 ]');
  });

  test('an error in a loop has the line as written', () => {
    const error = errorOf({ fragment: '#for i=0..2 ( )\nfloat x = $i.0;\n#endfor' });
    expect(error).toMatchObject({ line: 2, sourceLine: 'float x = $i.0;', reason: "'x' is already declared" });
  });

  test("a struct starts with its parents' members", () => {
    const source =
      '#struct A\nint a;\n#endstruct\n#struct B extends A\nint b;\n#endstruct\n#struct C extends B, D\n#endstruct';
    expect(expand(source, {}, { STRUCT_D: 'int d;' })).toBe(
      'struct A { int a ; } ; struct B { int a ; int b ; } ; struct C { int a ; int b ; int d ; } ;',
    );
  });

  test.each([
    ['#for i=0..2 ( )', '1:1: #for without #endfor'],
    ['#endfor', '1:1: #endfor without #for'],
    ['#for i=0..N ( )\n#endfor', '1:1: expected #for name=first..end ( before $0 after )'],
    ['#struct A', '1:9: #struct without #endstruct'],
    ['#struct A extends B\n#endstruct', "1:19: 'B' is not a #struct"],
    ['#error needs  NUM_BONES > 0', '1:2: #error needs NUM_BONES > 0'],
    ['#import <a>', '1:2: expected #import "path"'],
  ])('%j', (fragment, fault) => {
    expect(faultOf({ fragment })).toBe(`a.frag:${fault}`);
  });
});

describe('loadSources', () => {
  test('reads each file once, through loops and cycles', async () => {
    const files = {
      v: '#import "a0"',
      f: '#for i=0..2 ( )\n#import "a$i"\n#endfor',
      a0: '#import "a1"',
      a1: '#import "a0"',
    };
    const reads = [];
    const loaded = await loadSources(['v', 'f'], async (path) => {
      reads.push(path);
      return files[path];
    });
    expect(Object.fromEntries(loaded)).toEqual(files);
    expect(reads).toHaveLength(4);
  });

  test('a failed import is a ShaderError with its cause; a failed root is passed on', async () => {
    const cause = new Error('404');
    const read = async (path) => (path === 'v' ? '\n#import "gone"' : Promise.reject(cause));
    const error = await loadSources(['v'], read).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ShaderError);
    expect(error).toMatchObject({ file: 'v', line: 2, reason: 'cannot import "gone": 404', cause });
    await expect(loadSources(['f'], read)).rejects.toBe(cause);
  });

  const text = '#define A 1 // 上 é \u2028 😀\n/* ⨯ */\tvoid main() {\n  gl_FragColor = vec4(A);\n}';
  test.each([
    ['a byte-order mark', `\uFEFF${text}`],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['UTF-8', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
    ['Latin-1', Buffer.from('#define A 1 // caf\xe9\n/* \xfc*/void main() {\n  gl_FragColor = vec4(A);\n}', 'latin1')],
  ])('%s changes nothing', async (_, source) => {
    const loaded = (await loadSources(['f'], async () => source)).get('f');
    expect(expand(loaded)).toBe('void main ( ) { gl_FragColor = vec4 ( 1 ) ; }');
    expect(compile({ fragment: loaded }).outputs).toHaveLength(1);
    expect(errorOf({ fragment: loaded.replace('(A)', '(B)') })).toMatchObject({ line: 3, column: 23 });
  });
});
