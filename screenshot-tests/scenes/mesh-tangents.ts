import { Box, type Engine, Geometry, generateNormals, Material, MaterialDef, Sphere, Torus } from '@engine/core';
import { generateTangents } from '@engine/core/tangents';
import type { ScreenshotScene } from '@engine/testing/screenshot';

const shown = ['inNormal', 'inTangent.xyz', 'cross(inNormal, inTangent.xyz) * inTangent.w'];

/** Columns: the generated normal, tangent and bitangent as colours. */
export default {
  size: [300, 300],
  options: { gammaCorrection: false },
  async setup(engine: Engine): Promise<void> {
    const meshes = [new Sphere(16, 24, 1.1), new Box(0.7, 0.7, 0.7), new Torus(24, 12, 0.35, 0.8)];
    for (const mesh of meshes) {
      generateNormals(mesh, { creaseAngle: 1 });
      await generateTangents(mesh);
    }
    for (const [column, direction] of shown.entries()) {
      const definition = MaterialDef.define({
        name: 'Direction',
        vertex: `
          uniform mat4 g_WorldViewProjectionMatrix;
          in vec3 inPosition;
          in vec3 inNormal;
          in vec4 inTangent;
          out vec3 direction;
          void main() {
            direction = ${direction};
            gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0);
          }`,
        fragment: 'in vec3 direction; out vec4 pixel; void main() { pixel = vec4(direction * 0.5 + 0.5, 1.0); }',
      });
      for (const [row, mesh] of meshes.entries()) {
        const geometry = new Geometry('shape', mesh, new Material(definition));
        geometry.setLocalTranslation(2.6 * (column - 1), 2.6 * (1 - row), 0).rotate(0.4, -0.5, 0);
        engine.rootNode.attachChild(geometry);
      }
    }
  },
} satisfies ScreenshotScene;
