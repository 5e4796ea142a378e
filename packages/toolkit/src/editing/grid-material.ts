import { MaterialDef } from '@engine/core';

/**
 * Draws on a square that follows the camera in steps of the coarsest cell, so its coordinates stay small and its lines
 * stay put. One unit of the square is that cell.
 */
export const GRID: MaterialDef = /* @__PURE__ */ MaterialDef.define({
  name: 'Grid',
  parameters: {
    Color: 'Color',
    XColor: 'Color',
    ZColor: 'Color',
    /** The middle of what shows, and its radius. */
    Disc: 'Vector3',
    /** Where the axes cross. */
    Origin: 'Vector2',
    /** For the three sizes of cell, finest first. */
    Strengths: 'Vector3',
    Subdivisions: 'Float',
    LineWidth: 'Float',
  },
  renderState: { blend: 'Alpha', faceCull: 'Off', depthWrite: false, polyOffset: [-1, -4] },
  vertex: /* glsl */ `
    uniform mat4 g_WorldViewProjectionMatrix;
    uniform vec3 m_Disc;
    in vec2 inCorner;
    out vec2 place;

    void main() {
      place = m_Disc.xy + inCorner * m_Disc.z;
      gl_Position = g_WorldViewProjectionMatrix * vec4(place.x, 0.0, place.y, 1.0);
    }`,
  fragment: /* glsl */ `
    uniform vec4 m_Color, m_XColor, m_ZColor;
    uniform vec3 m_Disc, m_Strengths;
    uniform vec2 m_Origin;
    uniform float m_Subdivisions, m_LineWidth;
    in vec2 place;
    out vec4 color;

    vec2 coverage(vec2 pixelsAway, float width) { return clamp(0.5 + 0.5 * width - abs(pixelsAway), 0.0, 1.0); }

    // Lines fade before they come so close together that they would flicker.
    float lines(vec2 pixel, float count) {
      vec2 cell = 1.0 / (pixel * count);
      vec2 ink = coverage((fract(place * count + 0.5) - 0.5) * cell, m_LineWidth);
      return max(ink.x, ink.y) * smoothstep(1.5, 8.0, min(cell.x, cell.y) / m_LineWidth);
    }

    void main() {
      vec2 right = dFdx(place), above = dFdy(place);
      vec2 pixel = max(sqrt(right * right + above * above), 1e-12);
      vec3 ink = m_Strengths * vec3(lines(pixel, m_Subdivisions * m_Subdivisions), lines(pixel, m_Subdivisions), lines(pixel, 1.0));
      color = vec4(m_Color.rgb, m_Color.a * max(ink.x, max(ink.y, ink.z)));
      vec2 axes = coverage((place - m_Origin) / pixel, 1.5 * m_LineWidth);
      color = mix(mix(color, m_ZColor, axes.x * m_ZColor.a), m_XColor, axes.y * m_XColor.a);
      color.a *= 1.0 - smoothstep(0.2, 1.0, distance(place, m_Disc.xy) / m_Disc.z);
    }`,
}) as MaterialDef;
