import { MaterialDef } from '@engine/core';
import { MARK_GLSL, MARK_PARAMETERS } from './mark-geometry.js';

/** A `Sphere` is a circle that is shaded as a ball. */
export type PointShape = 'Circle' | 'Square' | 'Diamond' | 'Triangle' | 'Cross' | 'Ring' | 'Sphere';
export const SHAPES: readonly PointShape[] = ['Circle', 'Square', 'Diamond', 'Triangle', 'Cross', 'Ring', 'Sphere'];

const shared = /* glsl */ `// The middle of the point on the screen, and its radius, in pixels.
flat varying vec3 disc;
flat varying vec4 tint;
`;

const vertex = /* glsl */ `${MARK_GLSL}${shared}
uniform highp usampler2DArray m_Values, m_Scales, m_ColorMap;
uniform vec2 m_ValueRange, m_DataRange;
uniform bool m_Translucent;

uint wordAt(highp usampler2DArray table, int index) { return texelFetch(table, placeInTable(index), 0).x; }
// By its bits, because a device's compiler may take it that no float is ever NaN.
bool isFiniteWord(uint word) { return (word & 0x7f800000u) != 0x7f800000u; }

vec4 mapped(float value) {
#ifdef OWN_RANGE
  vec2 range = m_ValueRange;
#else
  vec2 range = m_DataRange;
#endif
  int last = textureSize(m_ColorMap, 0).x - 1;
  float place = float(last) * (range.x == range.y ? 0.5 : clamp((value - range.x) / (range.y - range.x), 0.0, 1.0));
  int stop = int(place);
  vec4 below = unpackBytes(wordAt(m_ColorMap, stop));
  return toLinear(mix(below, unpackBytes(wordAt(m_ColorMap, min(stop + 1, last))), place - float(stop)));
}

void main() {
  gl_Position = HIDDEN;
  int index = markIndex();
  if (index >= m_Count) return;
  uvec4 point = texelFetch(m_Points, placeInTable(index), 0);
  if (!isFiniteWord(point.x) || !isFiniteWord(point.y) || !isFiniteWord(point.z)) return;
  vec4 clip = toClip(point);
  if (clip.w <= 0.0) return;
  float size = m_Size;
#ifdef SCALES
  uint scale = wordAt(m_Scales, index);
  size = isFiniteWord(scale) ? size * uintBitsToFloat(scale) : 0.0;
#endif
  tint = m_Color * toLinear(unpackBytes(point.w));
#ifdef VALUES
  uint value = wordAt(m_Values, index);
  if (!isFiniteWord(value)) return;
  tint *= mapped(uintBitsToFloat(value));
#endif
  if (size <= 0.0 || tint.a <= 0.0) return;

  disc = vec3(toPixels(clip), max(0.5 * size * (m_Units == WORLD ? pixelsPerUnit(clip.w) : 1.0), 0.5));
  // The quad has every sample of each pixel that is drawn.
  gl_Position = fromPixels(disc.xy + quadCorner() * (disc.z + (m_Translucent ? 1.0 : 0.5)), clip.zw);
}`;

const fragment = /* glsl */ `${shared}
uniform vec4 g_ViewPort;
uniform int m_Shape;
uniform bool m_Translucent;

out vec4 color;

${SHAPES.map((shape, index) => `const int ${shape.toUpperCase()} = ${index};`).join('\n')}

// The distance from the shape's edge, which is negative inside.
float fromEdge(vec2 offset, float radius) {
  vec2 size = abs(offset);
  // Any other shape could fall between the pixels' middles.
  if (m_Shape == SQUARE || radius < 1.0) return max(size.x, size.y) - radius;
  if (m_Shape == DIAMOND) return (size.x + size.y - radius) * 0.7071;
  if (m_Shape == TRIANGLE) return max(dot(vec2(size.x, offset.y), vec2(0.866, 0.5)), -offset.y) - 0.5 * radius;
  if (m_Shape == CROSS) return max(max(size.x, size.y) - radius, min(size.x, size.y) - max(0.25 * radius, 0.5));
  float circle = length(offset) - radius;
  return m_Shape == RING ? max(circle, -circle - max(0.35 * radius, 1.0)) : circle;
}

void main() {
  // The nudge settles which pixels a point gets whose edge runs exactly through their middles.
  vec2 offset = gl_FragCoord.xy - g_ViewPort.xy - disc.xy + 0.003;
  float edge = fromEdge(offset, disc.z);
  if (edge >= (m_Translucent ? 0.5 : 0.0)) discard;
  color = tint;
  if (m_Translucent) color.a *= min(0.5 - edge, 1.0);
  if (m_Shape == SPHERE) {
    vec2 across = offset / (disc.z + 0.5);
    float light = max(dot(vec3(across, sqrt(max(1.0 - dot(across, across), 0.0))), vec3(-0.38, 0.48, 0.79)), 0.0);
    color.rgb = color.rgb * (0.2 + 0.8 * light) + 0.2 * pow(light, 40.0);
  }
}`;

let definition: MaterialDef | undefined;

export function pointDefinition(): MaterialDef {
  definition ??= MaterialDef.define({
    name: 'PointCloud',
    parameters: {
      ...MARK_PARAMETERS,
      Values: 'TextureArray',
      Scales: 'TextureArray',
      ColorMap: 'TextureArray',
      Shape: 'Int',
      ValueRange: 'Vector2',
      DataRange: 'Vector2',
      LargestScale: 'Float',
      /** How many numbers each colour had, when some last came in a flat array. */
      ColorSize: 'Int',
    },
    linear: ['Points', 'Values', 'Scales', 'ColorMap'],
    defines: { VALUES: 'Values', SCALES: 'Scales', OWN_RANGE: 'ValueRange' },
    renderState: { faceCull: 'Off' },
    vertex,
    fragment,
  }) as MaterialDef;
  return definition;
}
