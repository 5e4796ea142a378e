/**
 * GLSL that converts between the picture's values and sRGB or linear ones. What the picture holds depends on gamma
 * correction.
 */
export const DISPLAY_VALUES = /* glsl */ `
vec3 encodeSrgb(vec3 light) {
  return mix(light * 12.92, 1.055 * pow(max(light, 1e-9), vec3(1.0 / 2.4)) - 0.055, step(0.0031308, light));
}

vec3 decodeSrgb(vec3 value) {
  return mix(value / 12.92, pow(max(value + 0.055, 1e-9) / 1.055, vec3(2.4)), step(0.04045, value));
}

#ifdef SRGB
#define toDisplay(value) encodeSrgb(value)
#define fromDisplay(value) decodeSrgb(value)
#define toLight(value) (value)
#define fromLight(value) (value)
#else
#define toDisplay(value) (value)
#define fromDisplay(value) (value)
#define toLight(value) decodeSrgb(value)
#define fromLight(value) encodeSrgb(value)
#endif`;
