import { Material, MaterialDef } from '@engine/core';
import { SPREAD } from '../glyphs/glyph.js';

/** What an instance draws of its glyph. */
export const Part = { Letter: 0, Outline: 1, Picture: 2 } as const;
/** A label's texels in the table: position and opacity; offset, size and outline; colour; the outline's colour. */
export const TEXELS_PER_LABEL = 4;
export const TABLE_WIDTH = 256;

// An instance is a glyph. `inBox` is its rectangle in ems, `inTexels` that in the atlas, and `inOwner` its label and part.
const vertex = /* glsl */ `uniform mat4 g_WorldViewProjectionMatrix, g_ProjectionMatrix;
uniform vec2 g_Resolution;
uniform sampler2D m_Table;
uniform float m_PixelRatio, m_WorldScale;

in vec2 inCorner;
in vec4 inBox, inTexels;
in vec2 inOwner;

out vec2 texCoord;
flat out vec4 tint;
// The pixels in an em, and the ems by which the glyph is widened, which is negative for a picture.
flat out vec2 shape;

vec4 field(int index) {
  int texel = int(inOwner.x) * ${TEXELS_PER_LABEL} + index;
  return texelFetch(m_Table, ivec2(texel % ${TABLE_WIDTH}, texel / ${TABLE_WIDTH}), 0);
}

void main() {
  vec4 place = field(0);
  vec4 style = field(1);
  bool isOutline = inOwner.y == ${Part.Outline}.0;
  tint = field(2);
  // An outline lies under its letter too, and would show through it while both fade at one rate.
  tint.a *= place.w;
  if (isOutline) tint = field(3) * vec4(1.0, 1.0, 1.0, tint.a * tint.a);

  vec4 anchor = g_WorldViewProjectionMatrix * vec4(place.xyz, 1.0);
  vec2 unit = m_WorldScale > 0.0
    ? m_WorldScale * vec2(g_ProjectionMatrix[0][0], g_ProjectionMatrix[1][1])
    : 2.0 * m_PixelRatio * anchor.w / g_Resolution;
  vec2 corner = style.xy + style.z * mix(inBox.xy, inBox.zw, inCorner);
  gl_Position = tint.a > 0.0 && anchor.w > 0.0 ? anchor + vec4(corner * unit, 0.0, 0.0) : vec4(2.0, 2.0, 2.0, 1.0);
  texCoord = mix(inTexels.xy, inTexels.zw, inCorner);
  float em = abs(style.z * unit.y) * 0.5 * g_Resolution.y / max(anchor.w, 1e-20);
  shape = vec2(em, isOutline ? style.w : inOwner.y == ${Part.Picture}.0 ? -1.0 : 0.0);
}`;

const fragment = /* glsl */ `uniform sampler2D m_Fields, m_Colors;

in vec2 texCoord;
flat in vec4 tint;
flat in vec2 shape;

out vec4 color;

const float SPREAD = ${SPREAD};

void main() {
  vec4 picture = texture(m_Colors, texCoord);
  float depth = (2.0 * textureLod(m_Fields, texCoord, 0.0).r - 1.0) * SPREAD;
  // In small text, the edge is kept from reaching the end of the field, where the glyph's rectangle would show.
  float softness = min(1.0 / shape.x, 2.0 * (SPREAD - shape.y));
  float coverage = clamp((depth + shape.y) / softness + 0.5, 0.0, 1.0);
  color = shape.y < 0.0 ? vec4(picture.rgb, picture.a * tint.a) : vec4(tint.rgb, tint.a * coverage);
  if (color.a <= 0.0) discard;
}`;

type LabelParameters = {
  Table: 'Texture2D';
  Fields: 'Texture2D';
  Colors: 'Texture2D';
  PixelRatio: 'Float';
  /** 0 where sizes are in pixels. */
  WorldScale: 'Float';
};
export type LabelMaterial = Material<LabelParameters>;

let definition: MaterialDef<LabelParameters> | undefined;

/** It has one variant, so that no edit of a label waits for a shader. */
export function createLabelMaterial(): LabelMaterial {
  definition ??= MaterialDef.define<LabelParameters>({
    name: 'Labels',
    parameters: {
      Table: 'Texture2D',
      Fields: 'Texture2D',
      Colors: 'Texture2D',
      PixelRatio: 'Float',
      WorldScale: 'Float',
    },
    linear: ['Table', 'Fields'],
    renderState: { blend: 'Alpha', depthWrite: false, faceCull: 'Off' },
    vertex,
    fragment,
  });
  const material = new Material(definition);
  material.transparent = true;
  return material;
}
