const library = /* glsl */ `// In a large world, a shader's positions are measured from this point, which jumps as the camera travels.
uniform vec3 g_WorldOrigin;

// The position in the world, times a scale, less an even number on each axis. It is for textures and patterns that
// repeat: it keeps its digits at any distance, and does not jump with the origin.
vec3 LargeWorld_repeat(vec3 position, float scale) {
#ifdef LARGE_WORLD
  // The origin is a multiple of 64. Products of unsigned integers wrap, and so lose nothing of the fraction.
  uvec3 share = uvec3(ivec3(g_WorldOrigin / 64.0)) * uint(fract(32.0 * abs(scale)) * 4294967296.0);
  return position * scale + sign(scale) * vec3(share) / 2147483648.0;
#else
  return position * scale;
#endif
}`;

export const files: Readonly<Record<string, string>> = { 'Common/ShaderLib/LargeWorld.glsllib': library };
