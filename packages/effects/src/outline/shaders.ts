import { FULL_SCREEN_VERTEX, MaterialDef } from '@engine/core';

/** The widest outline, in pixels. Distances up to this are stored in 8 bits. */
export const WIDEST = 64;

/** Lies at the far plane. Drawn where depth is nearer, it turns each sample of a silhouette white. */
export const COVER = /* @__PURE__ */ MaterialDef.define({
  name: 'OutlineMask',
  vertex: 'in vec2 inPosition; void main() { gl_Position = vec4(inPosition * 2.0 - 1.0, 1.0, 1.0); }',
  fragment: 'out vec4 color; void main() { color = vec4(1.0); }',
});

const READ = /* glsl */ `
uniform sampler2D m_Mask;
uniform float m_Width;
in vec2 texCoord;
out vec4 color;

// Beyond the picture's edge, the shape is taken to go on.
ivec2 beside(int right, int up) {
  ivec2 size = textureSize(m_Mask, 0);
  return clamp(ivec2(texCoord * vec2(size)) + ivec2(right, up), ivec2(0), size - 1);
}

float mask(int right, int up) {
  return texelFetch(m_Mask, beside(right, up), 0).r;
}`;

/** For each pixel: how far along its row the nearest covered one is, and how much of that one is covered. */
export const ROWS = /* @__PURE__ */ MaterialDef.define({
  name: 'OutlineRows',
  parameters: { Mask: 'Texture2D', Width: 'Float' },
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `${READ}
void main() {
  int away = 0;
  float coverage = mask(0, 0);
  while (coverage == 0.0 && float(away) < m_Width) {
    away++;
    coverage = max(mask(-away, 0), mask(away, 0));
  }
  color = vec4(float(away) / 255.0, coverage, 0.0, 1.0);
}`,
});

/**
 * Finds the nearest of those in each column. The line starts a pixel inside the silhouette: were both to fade out in the
 * same pixel, the background would show between them.
 */
export const LINE = /* @__PURE__ */ MaterialDef.define({
  name: 'Outline',
  parameters: { Mask: 'Texture2D', Rows: 'Texture2D', Width: 'Float', Color: 'Color' },
  defaults: { Width: 3, Color: [1, 0.35, 0, 1] },
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `${READ}
uniform sampler2D m_Rows;
uniform vec4 m_Color;

void main() {
  float inside = min(min(min(mask(-1, 0), mask(1, 0)), min(mask(0, -1), mask(0, 1))), mask(0, 0));
  float alpha = m_Color.a * (1.0 - inside);
  float covered = 0.0;
  int reach = alpha > 0.0 ? int(ceil(m_Width)) : -1;
  for (int up = -reach; up <= reach; up++) {
    vec4 row = texelFetch(m_Rows, beside(0, up), 0);
    float gap = length(vec2(row.r * 255.0, up)) - row.g;
    if (row.g > 0.0) covered = max(covered, m_Width - 1.0 - gap);
  }
  color = vec4(m_Color.rgb, 1.0) * alpha * min(covered, 1.0);
}`,
});
