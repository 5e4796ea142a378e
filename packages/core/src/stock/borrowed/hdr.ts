const hdr = /* glsl */ `const float epsilon = 0.0001;
const vec3 lumConv = vec3(0.27, 0.67, 0.06);
const mat3 rgbToXyz = mat3(0.2209, 0.339, 0.4184, 0.1138, 0.678, 0.7319, 0.0102, 0.113, 0.2969);
const mat3 xyzToRgb = inverse(rgbToXyz);

float HDR_GetLum(vec3 color) {
  return dot(lumConv, color);
}

// A brightness as two bytes: half stops above 2^-63.5, whole and fraction.
vec2 HDR_toStops(float brightness) {
  float stops = 127.0 + 2.0 * log2(brightness);
  return vec2(floor(stops) / 255.0, fract(stops));
}

float HDR_fromStops(vec2 bytes) {
  return exp2(0.5 * (dot(bytes, vec2(255.0, 1.0)) - 127.0));
}

vec4 HDR_EncodeLum(float brightness) {
  return HDR_toStops(brightness + epsilon).xxxy;
}

float HDR_DecodeLum(vec4 encoded) {
  return HDR_fromStops(encoded.ra);
}

// Ward's LogLuv: two ratios for the colour, then the brightness.
vec4 HDR_LogLuvEncode(vec3 color) {
  vec3 mixed = max(color * rgbToXyz, 1e-6);
  return vec4(mixed.xy / mixed.z, HDR_toStops(mixed.y));
}

vec3 HDR_LogLuvDecode(vec4 encoded) {
  return max(vec3(encoded.xy, 1.0) * (HDR_fromStops(encoded.zw) / encoded.y) * xyzToRgb, 0.0);
}

// Reinhard's operator with a white point, on the luminance. The key is what the average is scaled to.
vec3 HDR_ToneMap(vec3 color, float average, float key, float white) {
  color *= key / average;
  float brightness = HDR_GetLum(color);
  return color * (1.0 + brightness / (white * white)) / (1.0 + brightness);
}

// The plain operator, on each channel.
vec3 HDR_ToneMap2(vec3 color, float average, float key, float white) {
  return color / (1.0 + color) * key / (0.001 + average);
}

// Khronos PBR Neutral. The exposure is in stops, and the result is raised to the power gamma.
vec3 HDR_KHRToneMap(vec3 color, vec3 exposure, vec3 gamma) {
  color *= exp2(exposure);
  float toe = min(min(color.r, color.g), min(color.b, 0.08));
  color -= toe * (1.0 - toe / 0.16);
  float top = max(max(color.r, color.g), color.b);
  if (top > 0.76) {
    float lowered = 1.0 - 0.0576 / (top - 0.52);
    color = lowered * mix(vec3(1.0), color / top, 1.0 / (1.0 + 0.15 * (top - lowered)));
  }
  return pow(max(color, 1e-20), gamma);
}`;

export const files: Readonly<Record<string, string>> = { 'Common/ShaderLib/Hdr.glsllib': hdr };
