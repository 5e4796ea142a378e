import { PLAIN_VERTEX } from './shapes.js';

const STATEMENTS = `x = 1.0;
  int i = 1.0;
  float f; float f;
  vec2 v; v.z;
  vec4 v; v.xg;
  vec2 v; v.xx = v;
  float f; f.x;
  vec3 v = vec3(1.0, 2.0);
  vec2 v = vec2(1.0, 2.0, 3.0);
  mat2 m = mat2(mat2(1.0), 1.0);
  vec2 a; vec3 b; a + b;
  mat2x3 m; m * m;
  float f; f *= vec2(1.0);
  1.0 % 2.0;
  true + true;
  !1;
  ~1.0;
  vec2(1.0) < vec2(2.0);
  1 && true;
  1 << ivec2(1);
  true ? 1.0 : vec2(1.0);
  if (1) {}
  const float c = 1.0; c = 2.0;
  const float c;
  1.0++;
  float f; (f + f) = f;
  float f; float(f) = f;
  float a[2]; a[2];
  float a[2]; a[-1];
  float a[2]; a[0.0];
  float a[0];
  float a[];
  int n = 2; float a[n];
  float a[2][2];
  float a[2] = float[](1.0);
  break;
  continue;
  switch (1) { case 1: continue; }
  switch (1.0) { default: break; }
  switch (1) { case 1: case 1: break; }
  switch (1) { default: default: break; }
  int i; switch (i) { case i: break; }
  switch (1) { int i; case 1: break; }
  switch (1) { case 1: if (true) { case 2: break; } }
  return 1;
  for (int i = 0; i < 1; i++) { int i; }
  for (int i = 0; i < 1; i++) {} i++;
  gl_FragCoord.x = 1.0;
  gl_Position = vec4(1.0);
  float gl_Mine;
  void v;
  sampler2D s;
  uniform float u;
  sin(1.0, 2.0);
  modf(1.0, 2.0);
  main();
  int i = 4294967296;
  int i = 09;
  float f = 1.0.0;
  int @;
  struct S { float a; int a; };
  struct S {};
  struct S { float a; }; S(1.0, 2.0);
  struct S { float a; }; S(1.0).b;
  struct S { float a; }; S(1.0) + S(1.0);`;

const DECLARATIONS = `float f() {}
  void f() { return 1.0; }
  float f() { return; }
  void f() {} void f() {}
  void f(); int f() { return 1; }
  void f(in float x); void f(out float x) {}
  void f(float x) { float x; }
  void f(const out float x) {}
  void f(const float x) { x = 1.0; }
  void f(out float x) {} void g() { f(1.0); }
  void f(); void g() { f(); } void f() { g(); }
  float f; void f() {}
  void f() {} float f;
  int main(int x) { return 1; }
  uniform float u; void f() { u = 1.0; }
  uniform float u = 1.0;
  uniform float u; uniform int u;
  in float v; void f() { v = 1.0; }
  in int v;
  in bool v;
  out mat2 m;
  flat out vec4 c;
  attribute vec4 a;
  uniform sampler2D a[2]; vec4 f(int i) { return texture(a[i], vec2(0.0)); }
  uniform sampler2D s; vec4 f(ivec2 o) { return textureOffset(s, vec2(0.0), o); }
  uniform sampler2D s; vec4 f() { return textureOffset(s, vec2(0.0), ivec2(8)); }
  uniform sampler2D s; vec4 f() { return texture(s, vec3(0.0)); }
  uniform samplerCube s; vec4 f() { return texelFetch(s, ivec3(0), 0); }
  uniform sampler2D a, b; bool f() { return a == b; }
  void f(out sampler2D s) {}
  uniform B { sampler2D s; };
  uniform B { float a[]; };
  uniform B { float a; } b; void f() { b.a = 1.0; }
  uniform B { float a; } b[2]; float f(int i) { return b[i].a; }
  layout(std430) uniform B { float a; };
  struct A { float x; }; struct B { A x; }; struct C { B x; }; struct D { C x; }; struct E { D x; };
  #if 1
  #endif
  #else
  #error stop
  #unknown
  #if 1 / 0\\n#endif
  #if 1.0\\n#endif
  #define A 1\\n#define A 2
  #define F(a, a) a
  #define F(a) a\\nfloat x = F(1.0, 2.0);
  /* open`;

const VERTEX_DECLARATIONS = `void f() { discard; }
  float f(float x) { return dFdx(x); }
  uniform sampler2D s; vec4 f() { return texture(s, vec2(0.0), 1.0); }
  in vec4 a; void f() { a.x = 1.0; }
  in float a[2];
  in bool a;`;

const lines = (text: string): string[] => text.split(/\n\s*/).map((line) => line.replaceAll('\\n', '\n'));
const EMPTY_MAIN = 'void main() {}';

/** Programs with one fault each, by that fault. The browser and the compiler must both refuse them. */
export const REFUSALS: [fault: string, program: { vertex: string; fragment: string }][] = [
  ...lines(STATEMENTS).map((line) => [line, PLAIN_VERTEX, `void main() { ${line} }`]),
  ...lines(DECLARATIONS).map((line) => [line, PLAIN_VERTEX, `${line}\n${EMPTY_MAIN}`]),
  ...lines(VERTEX_DECLARATIONS).map((line) => [line, `${line}\n${PLAIN_VERTEX}`, EMPTY_MAIN]),
  ['no main', PLAIN_VERTEX, 'void other() {}'],
  ['an undefined function', PLAIN_VERTEX, 'void f(); void main() { f(); }'],
  ...['', 'out vec3 v;', 'flat out vec4 v;'].map((declaration) => [
    `the varying '${declaration}'`,
    declaration + PLAIN_VERTEX,
    'in vec4 v; out vec4 c; void main() { c = v; }',
  ]),
].map(([fault, vertex, fragment]) => [fault, { vertex, fragment }]);
