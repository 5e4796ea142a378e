import { Material, MaterialDef } from '@engine/core';
import { DISPLAY_VALUES } from '../color/srgb.js';

/** Covers the part of the picture that splats can reach: left, bottom, right and top, from 0 to 1. */
const IN_AREA = /* glsl */ `
uniform vec4 m_Area;
in vec2 inPosition;
out vec2 texCoord;
void main() {
  texCoord = mix(m_Area.xy, m_Area.zw, inPosition);
  gl_Position = vec4(texCoord * 2.0 - 1.0, 0.0, 1.0);
}`;

let colorCopy: MaterialDef | undefined;
let depthCopy: MaterialDef | undefined;
let composite: MaterialDef | undefined;

/** Copies `Color`. */
export function createColorCopy(): Material {
  colorCopy ??= MaterialDef.define({
    name: 'SplatGround',
    parameters: { Area: 'Vector4', Color: 'Texture2D' },
    vertex: IN_AREA,
    fragment: /* glsl */ `
uniform sampler2D m_Color;
out vec4 color;
void main() { color = texelFetch(m_Color, ivec2(gl_FragCoord.xy), 0); }`,
  });
  return new Material(colorCopy);
}

/** Copies `Depth`. With `Grow`, what is near spreads by a pixel. */
export function createDepthCopy(): Material {
  depthCopy ??= MaterialDef.define({
    name: 'SplatDepth',
    parameters: { Area: 'Vector4', Depth: 'Texture2D', Grow: 'Boolean' },
    defines: { GROW: 'Grow' },
    vertex: IN_AREA,
    fragment: /* glsl */ `
uniform sampler2D m_Depth;
#pragma reversed_depth m_Depth
#ifdef REVERSED_DEPTH
#define nearer max
#else
#define nearer min
#endif
void main() {
  ivec2 at = ivec2(gl_FragCoord.xy);
  float depth = texelFetch(m_Depth, at, 0).r;
#ifdef GROW
  ivec2 last = textureSize(m_Depth, 0) - 1;
  for (int i = 0; i < 9; i++) {
    depth = nearer(depth, texelFetch(m_Depth, clamp(at + ivec2(i % 3, i / 3) - 1, ivec2(0), last), 0).r);
  }
#endif
  gl_FragDepth = depth;
}`,
  });
  return new Material(depthCopy);
}

/** Which samples of a pixel a draw is for, where an edge of a mesh runs through it. */
export const Side = { Both: 0, Far: 1, Near: 2 } as const;

/**
 * Composites a `Layer` of splats over the picture, as if the GPU blended in sRGB. That needs the picture's colour,
 * which comes from `Ground`, or else `Background`. `Whole` outputs the result without blending.
 */
export function createComposite(): Material {
  composite ??= MaterialDef.define({
    name: 'SplatComposite',
    parameters: {
      Area: 'Vector4',
      Layer: 'Texture2D',
      Ground: 'Texture2D',
      Depth: 'Texture2D',
      Glass: 'Texture2D',
      Background: 'Vector4',
      Premultiplied: 'Boolean',
      Side: 'Int',
      Whole: 'Boolean',
    },
    defaults: { Side: Side.Both },
    defines: { GLASS: 'Glass', GROUND: 'Ground', SIDE: 'Side', WHOLE: 'Whole' },
    linear: ['Layer', 'Depth', 'Glass'],
    vertex: IN_AREA,
    fragment: /* glsl */ `
uniform sampler2D m_Layer, m_Ground, m_Depth, m_Glass;
uniform vec4 m_Background;
uniform bool m_Premultiplied;
in vec2 texCoord;
out vec4 color;
${DISPLAY_VALUES}

// Both hold colour times alpha: the layer in a display's values, and the other in the picture's.
vec4 over(vec4 layer, vec4 under) {
  float through = (1.0 - layer.a) * under.a;
  float alpha = layer.a + through;
  vec3 shown = layer.rgb + through * toDisplay(under.rgb / max(under.a, 1e-4));
  return vec4(fromDisplay(shown / max(alpha, 1e-4)), 1.0) * alpha;
}

#if SIDE != ${Side.Both}
// A layer has one sample a pixel. So at an edge, the samples on each side take it from a pixel that is on their side.
ivec2 pixelOfSide(ivec2 at) {
  ivec2 last = textureSize(m_Depth, 0) - 1, nearest = at, farthest = at;
  float own = texelFetch(m_Depth, at, 0).r, near = own, far = own;
  for (int i = 0; i < 4; i++) {
    ivec2 beside = clamp(at + ivec2(i & 1, i >> 1) * 2 - 1, ivec2(0), last);
    float depth = texelFetch(m_Depth, beside, 0).r;
    if (depth < near) { near = depth; nearest = beside; }
    if (depth > far) { far = depth; farthest = beside; }
  }
  // On a mere slope the pixel's own depth is half-way.
  float middle = 0.5 * (near + far);
  bool isEdge = far - near > 0.002 * (1.0 - near) && abs(own - middle) > 0.25 * (far - near);
  float parting = middle;
#ifdef GLASS
  // A transparent surface may have written its depth by now. If it is the nearest, the edge behind it does not matter.
  float glass = texelFetch(m_Glass, at, 0).r;
  isEdge = isEdge && glass > near;
  parting = min(middle, 0.5 * (near + glass));
#endif
  gl_FragDepth = isEdge ? parting : 0.0;
#if SIDE == ${Side.Near}
  if (!isEdge) discard;
  return own < middle ? at : nearest;
#else
  return isEdge && own < middle ? farthest : at;
#endif
}
#endif

void main() {
  ivec2 at = ivec2(texCoord * vec2(textureSize(m_Layer, 0)));
#if SIDE != ${Side.Both}
  at = pixelOfSide(at);
#endif
  vec4 layer = texelFetch(m_Layer, at, 0);
#ifndef WHOLE
  if (layer == vec4(0.0)) {
    discard;
    return;
  }
#endif
#ifdef GROUND
  vec4 under = max(texelFetch(m_Ground, at, 0), 0.0);
#else
  vec4 under = m_Background;
#endif
  under.a = m_Premultiplied ? min(under.a, 1.0) : 1.0;
  color = over(layer, under);
#ifndef WHOLE
  // Blending keeps a share of what is there, and the rest is put out. That must not be negative.
  vec3 most = (color.rgb + 1e-5) / (under.rgb + 1e-5);
  float kept = min(1.0 - layer.a, under.a < 1.0 ? 1.0 : min(most.r, min(most.g, most.b)));
  color = vec4(max(color.rgb - kept * under.rgb, 0.0), 1.0 - kept);
#endif
}`,
  });
  return new Material(composite);
}
