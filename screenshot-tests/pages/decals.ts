import { Armature, Joint, MorphControl, MorphTarget, SkinningControl, setJointWeights } from '@engine/animation';
import { Geometry, Material, MaterialDef, Node, Sphere, Texture2D } from '@engine/core';
import { createDecalMaterial, projectDecal } from '@engine/effects';
import { createMeter } from '../support/light-meter.js';

/** Paints green what a decal that is thrown along -z onto the rest pose covers, with no help from the decal's code. */
const PAINTED = MaterialDef.define({
  name: 'Painted',
  parameters: {
    NumberOfBones: 'Int',
    BoneMatrices: 'Matrix4Array',
    NumberOfMorphTargets: 'Int',
    MorphWeights: 'FloatArray',
  },
  defines: { NUM_BONES: 'NumberOfBones', NUM_MORPH_TARGETS: 'NumberOfMorphTargets' },
  vertex: `#import "Common/ShaderLib/Skinning.glsllib"
    #import "Common/ShaderLib/MorphAnim.glsllib"
    uniform mat4 g_WorldViewProjectionMatrix;
    in vec3 inPosition;
    out vec3 rest;
    void main() {
      rest = inPosition;
      vec4 position = vec4(inPosition, 1.0);
    #ifdef NUM_MORPH_TARGETS
      Morph_Compute(position);
    #endif
    #ifdef NUM_BONES
      Skinning_Compute(position);
    #endif
      gl_Position = g_WorldViewProjectionMatrix * position;
    }`,
  fragment: `in vec3 rest;
    out vec4 color;
    void main() { color = vec4(0.0, float(rest.z > 0.0 && abs(rest.x - 0.2) < 1.0 && abs(rest.y) < 0.8), 0.0, 1.0); }`,
});

/** For each kind of ball, the pixels that should be painted and those that are, after it has moved. */
export async function follow(backend) {
  const { engine, light } = await createMeter(backend, 96, { samples: 1 });
  const white = new Texture2D({ width: 1, height: 1, data: Uint8Array.of(255, 255, 255, 255) });
  const material = createDecalMaterial({ colorMap: white, color: [1, 1, 1], emissive: [1, 1, 1] });
  const results = {};
  for (const kind of ['rigid', 'skinned', 'skinned and morphed']) {
    const mesh = new Sphere(7, 9, 2.5);
    const ball = new Geometry('ball', mesh, new Material(PAINTED));
    const model = new Node().attachChild(ball);
    const [root, top] = [new Joint('root'), new Joint('top')];
    const positions = mesh.readPositions();
    if (kind !== 'rigid') {
      const shares = [...positions.filter((_, i) => i % 3 === 1)].map((y) => Math.min(Math.max(0.5 + y / 2, 0), 1));
      setJointWeights(mesh, {
        indices: shares.flatMap(() => [0, 1]),
        weights: shares.flatMap((share) => [1 - share, share]),
      });
      model.addControl(new SkinningControl(new Armature([root.addChild(top), top])));
    }
    if (kind.endsWith('morphed'))
      ball.addControl(
        new MorphControl([
          new MorphTarget('Wide', { positions: positions.map((value, i) => (i % 3 ? 0 : value / 3)) }),
        ]),
      );
    engine.rootNode.detachAllChildren();
    engine.rootNode.attachChild(model);

    const place = { position: [0.2, 0, 2.2], normal: [0, 0, 1], size: [2, 1.6], depth: 4 } as const;
    const decal = projectDecal(model, { ...place, material, maxAngle: Math.PI / 2 });
    ball.rotate(0.1, 0.3, 0).move(0.5, 0, 0);
    top.setLocalRotation([0.15, 0.2, 0.3, 0.9]);
    ball.getControl(MorphControl)?.setWeight('Wide', 1);
    const painted = (await light()).filter((_, i) => i % 4 === 0);
    decal.remove();
    results[kind] = { painted, expected: (await light()).filter((_, i) => i % 4 === 1) };
  }
  engine.dispose();
  return results as Record<string, { painted: Float32Array; expected: Float32Array }>;
}
