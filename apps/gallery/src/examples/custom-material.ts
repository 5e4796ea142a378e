import { type Engine, Geometry, Material, MaterialDef, Sphere } from '@engine/core';
import type { Example } from '../example.js';

const Planet = MaterialDef.define({
  name: 'Planet',
  parameters: { Low: 'Color', High: 'Color', Bands: 'Float', Glow: 'Color' },
  defaults: { Bands: 8 },
  defines: { HAS_GLOW: 'Glow' },
  vertex: /* glsl */ `
    #import "Common/ShaderLib/Instancing.glsllib"
    in vec3 inPosition;
    in vec3 inNormal;
    out vec3 place;
    out vec3 normal;
    void main() {
      place = inPosition;
      normal = TransformNormal(inNormal);
      gl_Position = TransformWorldViewProjection(vec4(inPosition, 1));
    }`,
  fragment: /* glsl */ `
    uniform float g_Time;
    uniform vec4 m_Low, m_High, m_Glow;
    uniform float m_Bands;
    in vec3 place;
    in vec3 normal;
    out vec4 color;
    void main() {
      vec3 n = normalize(normal);
      float storm = sin(5.0 * place.x + g_Time) * cos(4.0 * place.z - g_Time);
      color = mix(m_Low, m_High, smoothstep(-0.6, 0.6, sin(m_Bands * place.y + storm)));
      color.rgb *= 0.03 + max(dot(n, vec3(-0.48, 0.6, 0.64)), 0.0);
    #ifdef HAS_GLOW
      color.rgb += m_Glow.rgb * pow(1.0 - min(n.z, 1.0), 3.0);
    #endif
    }`,
});

export default {
  title: 'Custom material',
  description: 'Inline GLSL with typed parameters. Six materials and two variants make two draws.',
  time: 1,
  async setup(engine: Engine): Promise<void> {
    const sphere = new Sphere(32, 48, 1);
    for (let i = 0; i < 6; i++) {
      const [column, row] = [i % 3, Math.floor(i / 3)];
      // A wrong name or type here is a compile error.
      const material = new Material(Planet)
        .set('Low', [0.5 - 0.24 * column, 0.08, 0.02 + 0.2 * column, 1])
        .set('High', [1 - 0.3 * column, 0.75, 0.4 + 0.3 * column, 1])
        .set('Bands', 5 + 3 * i);
      if (row === 1) material.set('Glow', [1 - 0.4 * column, 0.5, 0.2 + 0.4 * column, 1]);
      const planet = new Geometry(`planet ${i}`, sphere, material);
      planet.setLocalTranslation(3.3 * (column - 1), 1.7 - 3.4 * row, 0).setLocalScale(1.4, 1.4, 1.4);
      engine.rootNode.attachChild(planet.rotate(0.3, 0, 0.3));
    }
  },
} satisfies Example;
