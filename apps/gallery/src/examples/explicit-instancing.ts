import {
  BoundingSphere,
  Cone,
  type Engine,
  Geometry,
  InputRate,
  Material,
  MaterialDef,
  Struct,
  VertexBuffer,
} from '@engine/core';
import { mat4 } from 'gl-matrix';
import type { Example } from '../example.js';

const COUNT = 600;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

const Spike = MaterialDef.define({
  name: 'Spike',
  vertex: /* glsl */ `
    uniform mat4 g_WorldViewProjectionMatrix;
    uniform mat3 g_NormalMatrix;
    in vec3 inPosition;
    in vec3 inNormal;
    in mat4 inPlacement;
    in vec3 inTint;
    out vec3 color;
    void main() {
      vec3 normal = normalize(g_NormalMatrix * mat3(inPlacement) * inNormal);
      color = inTint * (0.1 + 0.9 * max(dot(normal, vec3(-0.48, 0.6, 0.64)), 0.0));
      gl_Position = g_WorldViewProjectionMatrix * inPlacement * vec4(inPosition, 1.0);
    }`,
  fragment: /* glsl */ `
    in vec3 color;
    out vec4 pixel;
    void main() { pixel = vec4(color, 1.0); }`,
});

export default {
  title: 'Explicit instancing',
  description: 'One geometry draws 600 cones: a matrix for each, and a colour for each hundred.',
  time: 1,
  async setup(engine: Engine): Promise<void> {
    const placements = new VertexBuffer(InputRate.Instance, Struct.define({ placement: 'mat4' }), COUNT);
    {
      using mapping = placements.map();
      const { placement } = mapping.get();
      for (const i of mapping) {
        const matrix = mat4.fromYRotation(placement.alias(), i * GOLDEN_ANGLE);
        mat4.rotateX(matrix, matrix, Math.asin((2 * (i + 0.5)) / COUNT - 1));
        mat4.translate(matrix, matrix, [0, 0, 2.9]);
        placement.set();
      }
    }
    const tints = [1, 0.1, 0.1, 1, 0.4, 0.05, 0.9, 0.8, 0.1, 0.1, 0.7, 0.2, 0.1, 0.4, 1, 0.5, 0.2, 0.9];
    const mesh = new Cone(10, 0.25, 0.9).addVertexBuffer(placements).setBuffer('Tint', 3, tints, { instanceSpan: 100 });
    // Only the shader knows where the instances go, so without a bound the geometry would never be culled.
    mesh.bound = new BoundingSphere([0, 0, 0], 3.4);

    const urchin = new Geometry('urchin', mesh, new Material(Spike));
    engine.rootNode.attachChild(urchin.rotate(0.3, 0, 0.3));
    urchin.addControl({ update: (tpf: number): void => void urchin.rotate(0, 0.3 * tpf, 0) });
  },
} satisfies Example;
