// The compiler reads old and new GLSL alike, so only the names that jME's library adds are left to define.
const compat = /* glsl */ `#define hfloat highp float
#define hvec2 highp vec2
#define hvec3 highp vec3
#define hvec4 highp vec4
#define lfloat lowp float
#define lvec2 lowp vec2
#define lvec3 lowp vec3
#define lvec4 lowp vec4
#define texture1D texture

#if defined(FRAGMENT_SHADER) && defined(BOUND_DRAW_BUFFER)
#define gl_FragColor gl_FragData[BOUND_DRAW_BUFFER]
#endif
#define outFragColor gl_FragColor

mat3 mat3_sub(mat4 m) { return mat3(m); }`;

export const files: Readonly<Record<string, string>> = { 'Common/ShaderLib/GLSLCompat.glsllib': compat };
