const noise = /* glsl */ `// Value noise from 0 to 1. It hashes bits, for the usual sine of a large number differs from one GPU to the next.
float rand3D(vec3 at) {
  uvec3 bits = floatBitsToUint(at) * uvec3(notEqual(at, vec3(0.0))); // -0 counts as 0.
  uint state = 0x9e3779b9u;
  for (int i = 0; i < 3; i++) {
    state ^= bits[i];
    state = (state ^ state >> 16) * 0x7feb352du;
    state = (state ^ state >> 15) * 0x846ca68bu;
    state ^= state >> 16;
  }
  return float(state >> 8) / 16777216.0;
}

float rand(float at) { return rand3D(vec3(at, 0.0, 0.0)); }
float rand(vec2 at) { return rand3D(vec3(at, 0.0)); }
float rand2D(vec2 at) { return rand(at); }
float prand(vec2 at) { return rand3D(vec3(at, 1.0)); }

float simple_interpolate(float from, float to, float along) {
  return mix(from, to, smoothstep(0.0, 1.0, along));
}

// Blends the four corners of a square of the lattice.
float NoiseLib_square(vec3 corner, vec2 shares) {
  float sum = 0.0;
  for (int i = 0; i < 4; i++) {
    vec2 side = vec2(i & 1, i >> 1);
    vec2 weights = mix(1.0 - shares, shares, side);
    sum += weights.x * weights.y * rand3D(corner + vec3(side, 0.0));
  }
  return sum;
}

float noise(vec2 at) {
  return NoiseLib_square(vec3(floor(at), 0.0), smoothstep(0.0, 1.0, fract(at)));
}

float pnoise(vec2 at, float wavelength) {
  at /= wavelength;
  return NoiseLib_square(vec3(floor(at), 1.0), 0.5 - 0.5 * cos(3.14159265 * fract(at)));
}

float Noise3D(vec3 at, float wavelength) {
  at /= wavelength;
  vec3 shares = smoothstep(0.0, 1.0, fract(at));
  return mix(NoiseLib_square(floor(at), shares.xy), NoiseLib_square(floor(at) + vec3(0.0, 0.0, 1.0), shares.xy), shares.z);
}

float interpolatedNoise3D(float x, float y, float z) {
  return Noise3D(vec3(x, y, z), 1.0);
}

// Broad patches with a grain of the given strength, which are the same for all materials at one place in the world.
float getStaticNoiseVar0(vec3 position, float strength) {
  float grain = Noise3D(position, 0.8);
  float sum = dot(vec3(Noise3D(position, 28.0), Noise3D(position, 3.0), grain), vec3(0.4, 0.4, 0.2 * strength));
  return clamp(sum > 0.7 ? sum - 0.07 * grain : sum, 0.0, 1.0);
}`;

export const files: Readonly<Record<string, string>> = { 'Common/ShaderLib/NoiseLib.glsllib': noise };
