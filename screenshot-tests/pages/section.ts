import { Armature, Joint, SkinningControl, setJointWeights } from '@engine/animation';
import {
  AmbientLight,
  BatchNode,
  Box,
  CollisionResults,
  createCapMaterial,
  DirectionalLight,
  FULL_SCREEN_VERTEX,
  Geometry,
  InputRate,
  Material,
  MaterialDef,
  Node,
  ParallelCamera,
  rayThroughPixel,
  SectionBox,
  SectionControl,
  SectionPlane,
  Sphere,
  StereoCamera,
  Torus,
} from '@engine/core';
import { DeferredProcessor, DirectionalLightShadowRenderer, OrderIndependentTransparency } from '@engine/effects';
import { mat4 } from 'gl-matrix';
import { createStage, difference } from '../support/stage.js';

const SIZE = 64;
const UNSHADED = 'Common/MatDefs/Misc/Unshaded.j3md';

/** Moves its mesh in the shader, where no code of the engine's can know of it. */
const SHIFTED = MaterialDef.define({
  name: 'Shifted',
  vertex: `uniform mat4 g_WorldViewProjectionMatrix;
    in vec3 inPosition;
    void main() { gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition + vec3(0.0, 0.0, 0.5), 1.0); }`,
  fragment: 'out vec4 color; void main() { color = vec4(1.0); }',
});

const isInner = (values, pixel) =>
  [-SIZE - 1, -SIZE, -SIZE + 1, -1, 1, SIZE - 1, SIZE, SIZE + 1].every(
    (step) => values[pixel + step] === values[pixel],
  );

/** For each kind of model, how the picture compares with the colours that rays find, away from edges. */
export async function againstRays(backend, far = 0) {
  const { engine, after } = await createStage(backend, SIZE, { samples: 4, largeWorld: far > 0 });
  const def = await engine.assets.loadMaterialDef(UNSHADED);
  const flat = (red, green, blue) => new Material(def).set('Color', [red, green, blue, 1]);
  const [white, red, green, blue] = [flat(1, 1, 1), flat(1, 0, 0), flat(0, 1, 0), flat(0, 0, 1)];
  const stage = new Node().move(far, 0.7 * far, -0.3 * far);
  engine.rootNode.attachChild(stage);
  engine.viewPort.backgroundColor = [0, 0, 0, 1];
  const part = (mesh, material = white) => new Geometry('part', mesh, material);
  const top = new Joint('top');

  const kinds = {
    overlapping(model, control) {
      const [pin, bush] = [part(new Box(0.3, 0.3, 1)), part(new Sphere(9, 12, 0.9))];
      model
        .attachChild(pin)
        .attachChild(part(new Box(1.5, 1.2, 1.2)))
        .attachChild(bush);
      control.setCap(pin, green).setCap(bush, blue);
    },
    boxes(model, control) {
      model.attachChild(part(new Torus(16, 10, 0.7, 1.2)).scale(-1, 1, 1.5));
      const [slab, corner] = [new SectionBox().scale(1.6, 1.4, 3), new SectionBox('', 'Outside').move(1, 1, 1)];
      model.attachChild(slab.rotate(0, 0, 0.2)).attachChild(corner);
      control.cutters = [slab, corner];
    },
    instanced(model) {
      const matrices = [-1.3, 0, 1.3].flatMap((x) => [...mat4.fromTranslation([], [x, 0, 0])]);
      const mesh = new Box(0.5, 1, 1).setBuffer('InstanceData', 16, matrices, { rate: InputRate.Instance });
      model.attachChild(part(mesh, white.clone().set('UseInstancing', true)));
    },
    batched(model) {
      const batch = new BatchNode();
      for (const y of [-0.9, 0.9]) batch.attachChild(part(new Box(1.5, 0.6, 1)).move(0, y, 0));
      model.attachChild(batch.batch());
    },
    skinned(model) {
      const mesh = new Sphere(7, 9, 1.5);
      const shares = [...mesh.readPositions().filter((_, i) => i % 3 === 1)].map((y) => 0.5 + y / 3);
      setJointWeights(mesh, { indices: shares.flatMap(() => [0, 1]), weights: shares.flatMap((at) => [1 - at, at]) });
      const armature = new Armature([new Joint('root').addChild(top), top]);
      model.attachChild(new Node().attachChild(part(mesh)).addControl(new SkinningControl(armature)));
    },
    parallel(model) {
      engine.viewPort.camera = Object.assign(new ParallelCamera(), { frustumHeight: 5 });
      model.attachChild(part(new Sphere(9, 12, 1.8)));
    },
  };

  const outcomes: Record<string, { wrong: number; capped: number; uncut: number }> = {};
  for (const [kind, build] of Object.entries(kinds)) {
    const [model, plane] = [new Node(), new SectionPlane().rotate(0.2, -0.3, 0).move(0, 0, 9)];
    const control = new SectionControl({ cutters: [plane], cap: red });
    build(model.attachChild(plane).addControl(control), control);
    stage.detachAllChildren().attachChild(model);
    const { camera } = engine.viewPort;
    camera.setLocation(stage.localToWorld([3, 2.5, 4.5])).lookAt(stage.worldTranslation);
    // The very frame in which things move must be right.
    const picture = await after(1, () => {
      plane.move(0, 0, -8.9);
      top.setLocalRotation([0.3, 0.2, 0.3, 0.9]).setLocalTranslation([0.5, 0, 0]);
      if (kind !== 'skinned') top.setLocalRotation([0, 0, 0, 1]);
    });
    const expected = Array.from({ length: SIZE * SIZE }, (_, i) => {
      const results = new CollisionResults({ closestOnly: true });
      model.collideWith(rayThroughPixel(camera, (i % SIZE) + 0.5, SIZE - 0.5 - Math.floor(i / SIZE)), results);
      const hit = results.closestCollision;
      const cap = hit?.geometry && ((control.getCap(hit.geometry) ?? red) as Material);
      return !cap ? '0,0,0,1' : String((hit.triangleIndex < 0 ? cap : white).get('Color'));
    });
    const inner = [...expected.keys()].filter((i) => isInner(expected, i));
    outcomes[kind] = {
      wrong: inner.filter((i) => String(picture.slice(4 * i, 4 * i + 4)) !== expected[i]).length,
      capped: inner.filter((i) => !['0,0,0,1', '1,1,1,1'].includes(expected[i])).length,
      uncut: inner.filter((i) => expected[i] === '1,1,1,1').length,
    };
  }
  engine.dispose();
  return outcomes;
}

/** Compares a box that is cut in half with a box of half the size, in each way of drawing. */
export async function againstHalfBox(backend, ways: string[]) {
  const { engine, after } = await createStage(backend, SIZE, { samples: 4 });
  const { rootNode, viewPort, camera } = engine;
  const lit = await engine.createMaterial('Common/MatDefs/Light/Lighting.j3md');
  const sun = new DirectionalLight({ direction: [0.5, -1, -0.35], color: [0.7, 0.7, 0.7] });
  rootNode.addLight(sun).addLight(new AmbientLight({ color: [0.2, 0.2, 0.2] })).shadowMode = 'CastAndReceive';
  const floor = new Geometry('floor', new Box(9, 0.1, 9), lit).move(0, -1.6, 0);
  camera.setLocation(3, 2.5, 4).lookAt([0, -0.5, 0]);
  const whole = new Geometry('whole', new Box(1, 1, 2), lit);
  const control = new SectionControl({ cutters: [new SectionPlane()] });
  const half = new Geometry('half', new Box(1, 1, 1), lit).move(0, 0, -1);
  whole.addControl(control);

  const showing = (input, glsl) => {
    const fragment = `uniform sampler2D g_${input}; in vec2 texCoord; out vec4 color;
      void main() { vec4 value = texture(g_${input}, texCoord); color = vec4(${glsl}, 1.0); }`;
    const material = new Material(MaterialDef.define({ name: input, vertex: FULL_SCREEN_VERTEX, fragment }));
    const reads = [input.toLowerCase()];
    viewPort.graph.set(showing, [
      { name: input, reads, writes: ['color'], execute: (pass) => pass.drawMaterial(material) },
    ]);
  };
  const setUps = {
    shadows: () => viewPort.addProcessor(new DirectionalLightShadowRenderer(sun, { shadowMapSize: 256 })),
    deferred: () => viewPort.addProcessor(new DeferredProcessor()),
    normals: () => showing('Normals', 'value.rgb'),
    velocity: () => showing('Velocity', '0.5 + 5.0 * value.xy, 0.0'),
    stereo() {
      viewPort.camera = new StereoCamera({ eyeDistance: 0.5, fovDegrees: 70 }).setLocation(3, 2.5, 4).lookAt([0, 0, 0]);
    },
    transparency() {
      const glass = lit.clone().set('UseMaterialColors', true).set('Diffuse', [1, 0, 0, 0.5]);
      glass.transparent = true;
      glass.additionalRenderState.set({ blend: 'Alpha', depthWrite: false });
      whole.material = half.material = glass;
      viewPort.addProcessor(new OrderIndependentTransparency());
    },
    ownShader() {
      whole.move(0, 0, -0.5).material = half.move(0, 0, -0.5).material = new Material(SHIFTED);
      control.cap = createCapMaterial({ color: 'white', glow: 1 });
    },
  };
  const pictureOf = (model) => {
    rootNode.detachAllChildren().attachChild(floor).attachChild(model);
    return after(2, (frame) => camera.setLocation(2.9 + 0.1 * frame, 2.5, 4));
  };
  const outcomes: Record<string, { mean: number; uncut: number; far: number }> = {};
  for (const way of ways) {
    for (const processor of viewPort.processors) viewPort.removeProcessor(processor);
    viewPort.graph.remove(showing);
    viewPort.camera = camera;
    setUps[way]();
    const [cut, expected] = [await pictureOf(whole), await pictureOf(half)];
    control.cutters[0].enabled = false;
    const uncut = difference(await pictureOf(whole), expected).mean;
    control.cutters[0].enabled = true;
    const far = cut.filter((value, i) => Math.abs(value - expected[i]) > 0.1).length / 3;
    outcomes[way] = { mean: difference(cut, expected).mean, uncut, far };
  }
  engine.dispose();
  return outcomes;
}
