import { mat4, vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { AmbientLight, Box, Geometry, Material, MatParamOverride, Node, Sphere, Texture2D } from '../../src/index.js';
import { Dice } from '../support/dice.js';
import { createEngine, defineTint, UNSHADED } from '../support/headless-engine.js';

describe('what becomes one draw', () => {
  test('1,000 geometries with one mesh and material', async () => {
    const { engine, add, draw } = await createEngine();
    const material = await engine.createMaterial(UNSHADED);
    for (let i = 0; i < 1000; i++) add('box', material, i / 1000);
    await draw();
    expect(engine.stats).toMatchObject({ drawCalls: 1, triangles: 12000, pipelines: 1 });
  });

  test('custom GLSL, with a material of its own for each object and no buffer for any', async () => {
    const { engine, add, draw, instances } = await createEngine();
    const def = defineTint();
    add('first', new Material(def).set('Tint', [0, 0, 0, 1]));
    await draw();
    const { buffers } = engine.stats;
    for (let i = 1; i < 300; i++) add('box', new Material(def).set('Tint', [i, 0, 0, 1]));
    await draw();
    expect(engine.stats).toMatchObject({ drawCalls: 1, buffers });
    expect(instances().map(({ row }) => row[0])).toEqual(Array.from({ length: 300 }, (_, i) => i));
  });

  test('another texture, render state, mesh or winding is another draw', async () => {
    const { engine, add, draw } = await createEngine();
    const plain = await engine.createMaterial(UNSHADED);
    const textured = () => plain.clone().set('ColorMap', new Texture2D({ width: 1, height: 1 }));
    const shared = textured();
    const wire = plain.clone();
    wire.additionalRenderState.set({ wireframe: true });
    for (const material of [plain, plain.clone(), shared, shared.clone(), textured(), wire]) add('box', material);
    add('sphere', plain).mesh = new Sphere(4, 4, 1);
    add('mirrored', plain).setLocalScale(-1, 1, 1);
    const { draws } = await draw();
    expect(draws.map((each) => each.instances).sort()).toEqual([1, 1, 1, 1, 2, 2]);
    expect(draws.filter((each) => each.pipeline.state.frontFace === 'cw')).toHaveLength(1);
  });

  test('sorted buckets merge neighbours only, and break ties in the order of the graph', async () => {
    const { engine, add, draw, drawnNames } = await createEngine();
    const material = await engine.createMaterial(UNSHADED);
    material.transparent = true;
    const near = add('near', material, 0, 0, 2);
    add('far', material, 0, 0, -2);
    add('farthest', material, 0, 0, -3);
    add('ball', material).mesh = new Sphere(4, 4, 1);
    engine.rootNode.attachChildAt(add('twin', material, 0, 0, -2), 0);
    await draw();
    expect([drawnNames().join(), engine.stats.drawCalls]).toEqual(['farthest,twin,far,ball,near', 3]);
    near.setLocalTranslation(0, 0, -1);
    await draw();
    expect([drawnNames().join(), engine.stats.drawCalls]).toEqual(['farthest,twin,far,near,ball', 2]);
  });

  test('a geometry that turns transparent late takes its place in the order of the graph', async () => {
    const { engine, add, draw, drawnNames } = await createEngine();
    const glass = Object.assign(await engine.createMaterial(UNSHADED), { transparent: true });
    const wall = await engine.createMaterial(UNSHADED);
    add('first', glass);
    add('last', glass);
    await draw();
    engine.rootNode.attachChildAt(add('second', wall), 1);
    const third = add('third', wall.clone());
    engine.rootNode.attachChildAt(third, 2);
    await draw();
    wall.transparent = true;
    await draw();
    expect(drawnNames().join()).toBe('third,first,second,last');
    third.queueBucket = 'Transparent';
    await draw();
    expect(drawnNames().join()).toBe('first,second,third,last');
  });
});

describe('cost follows what changed', () => {
  test('a still frame uploads nothing; one move or one new colour uploads little', async () => {
    const { engine, add, draw } = await createEngine();
    const def = defineTint();
    const boxes = Array.from({ length: 4000 }, (_, i) => add('box', new Material(def), i / 4000));
    await draw();
    const uploadAfter = (edit) => {
      edit();
      engine.renderFrame(0.1);
      return engine.stats.uploadedBytes;
    };
    expect(uploadAfter(() => {})).toBe(0);
    expect(uploadAfter(() => boxes[2000].move(0, 0.1, 0))).toBeLessThanOrEqual(2048);
    expect(uploadAfter(() => boxes[10].material.set('Tint', [1, 1, 1, 1]))).toBeLessThanOrEqual(128);
    expect(uploadAfter(() => engine.camera.setLocation(0, 0, 11))).toBeLessThanOrEqual(512);
    expect(uploadAfter(() => boxes[5].removeFromParent())).toBeLessThanOrEqual(2048);
    expect(engine.stats).toMatchObject({ drawCalls: 1, triangles: 3999 * 12 });
  });

  test('disposing a material and its mesh frees what they held', async () => {
    const { engine, factory, add, draw } = await createEngine();
    add('resident', new Material(defineTint()));
    await draw();
    const before = { ...factory.driver.live };
    const visitor = new Geometry('visitor', new Sphere(4, 4, 1), await engine.createMaterial(UNSHADED));
    engine.rootNode.attachChild(visitor);
    await draw();
    expect(engine.stats.pipelines).toBe(2);
    visitor.removeFromParent();
    visitor.material.dispose();
    visitor.mesh.dispose();
    await draw();
    expect([factory.driver.live, engine.stats.pipelines]).toEqual([before, 1]);
  });
});

describe('against brute force', () => {
  const def = defineTint({
    fragment: `uniform vec4 m_Tint; uniform vec4 g_AmbientLightColor; out vec4 color;
      void main() { color = m_Tint * g_AmbientLightColor; }`,
  });

  function expectedInstance(geometry) {
    const chain = [];
    for (let at = geometry; at; at = at.parent) chain.push(at);
    const override = chain.flatMap((at) => at.localMatParamOverrides.toReversed()).find(({ enabled }) => enabled);
    const lights = geometry.worldLights.filter(({ enabled }) => enabled);
    return {
      worldRows: mat4.transpose([], geometry.worldMatrix).slice(0, 12).map(Math.fround),
      row: override?.value ?? geometry.material.get('Tint'),
      ambient: [0, 1, 2].map((i) => lights.reduce((sum, { color }) => sum + color[i], 0)),
      indices: geometry.mesh.triangleCount * 3,
      frontFace: mat4.determinant(geometry.worldMatrix) < 0 ? 'cw' : 'ccw',
      cull: geometry.material.additionalRenderState.values.faceCull === 'Off' ? 'none' : 'back',
    };
  }

  function hasVertexInView(geometry, camera) {
    const positions = geometry.mesh.readPositions();
    const toClip = mat4.multiply([], camera.viewProjectionMatrix, geometry.worldMatrix);
    for (let i = 0; i < positions.length; i += 3) {
      const point = vec3.transformMat4([], positions.subarray(i, i + 3), toClip);
      if (point.every((value) => Math.abs(value) < 0.999)) return true;
    }
    return false;
  }

  test.each([1, 2, 3, 4])(
    'after random edits, the retained frame draws what the scene says (seed %i)',
    async (seed) => {
      const { engine, errors, draw, instances } = await createEngine();
      const dice = new Dice(seed);
      const color = () => [0, 1, 2, 3].map(() => Math.floor(dice.number(0, 16)) / 16);
      const meshes = [new Box(0.5, 0.5, 0.5), new Sphere(4, 6, 1)];
      const materials = Array.from({ length: 4 }, () => new Material(def).set('Tint', color()));
      const lights = Array.from({ length: 3 }, () => new AmbientLight({ color: color() }));
      const overrides = Array.from({ length: 2 }, () => new MatParamOverride('Tint', color()));
      const nodes = Array.from({ length: 8 }, () => new Node('node'));
      const geometries = Array.from({ length: 30 }, () => new Geometry('g', dice.pick(meshes), dice.pick(materials)));
      const cullHints = ['Inherit', 'Inherit', 'Dynamic', 'Dynamic', 'Dynamic', 'Never', 'Always'];
      const any = () => dice.pick([...nodes, ...geometries]);
      const attach = () => {
        const [parent, child] = [dice.chance(0.3) ? engine.rootNode : dice.pick(nodes), any()];
        if (parent !== child && !parent.hasAncestor(child)) parent.attachChild(child);
      };
      const edits = [
        attach,
        attach,
        attach,
        () => any().removeFromParent(),
        () => any().setLocalTranslation(dice.point(6)),
        () => any().setLocalRotation(dice.rotation()),
        () => any().setLocalScale(dice.scale()),
        () => Object.assign(any(), { cullHint: dice.pick(cullHints) }),
        () => Object.assign(any(), { queueBucket: dice.pick(['Inherit', 'Opaque', 'Transparent', 'Sky']) }),
        () => Object.assign(any(), { batchHint: dice.pick(['Inherit', 'Never']) }),
        () => any()[dice.pick(['addLight', 'removeLight'])](dice.pick(lights)),
        () => any()[dice.pick(['addMatParamOverride', 'removeMatParamOverride'])](dice.pick(overrides)),
        () => Object.assign(dice.pick(lights), { color: color(), enabled: dice.chance(0.8) }),
        () => Object.assign(dice.pick(overrides), { value: color(), enabled: dice.chance(0.8) }),
        () => Object.assign(dice.pick(geometries), { material: dice.pick(materials) }),
        () => Object.assign(dice.pick(geometries), { mesh: dice.pick(meshes) }),
        () => dice.pick(materials).set('Tint', color()),
        () => Object.assign(dice.pick(materials), { transparent: dice.chance() }),
        () => dice.pick(materials).additionalRenderState.set({ faceCull: dice.pick(['Off', undefined]) }),
        () => meshes[0].setBuffer('Position', 3, new Box(dice.number(0.1, 5), 1, 1).readPositions()),
        () => engine.camera.setLocation(dice.point(5)).lookAt(dice.point(4)),
      ];

      let drawnCount = 0;
      let culledCount = 0;
      for (let frame = 0; frame < 400; frame++) {
        for (let i = dice.number(0, frame === 0 ? 200 : 5); i >= 1; i--) dice.pick(edits)();
        await draw();
        const drawn = new Map(instances().map((instance) => [instance.geometry, instance]));
        expect(drawn.size).toBe(instances().length);
        for (const geometry of geometries) {
          const instance = drawn.get(geometry);
          if (!geometry.hasAncestor(engine.rootNode) || geometry.cullHint === 'Always') {
            expect(instance).toBeUndefined();
          } else if (instance) {
            const { worldRows, row, ambient, draw: recorded } = instance;
            const { frontFace, cull } = recorded.pipeline.state;
            const actual = { worldRows, row, ambient, indices: recorded.count, frontFace, cull };
            expect(actual).toEqual(expectedInstance(geometry));
            if (geometry.batchHint === 'Never') expect(recorded.instances).toBe(1);
            expect(recorded.viewport[4]).toBe(geometry.queueBucket === 'Sky' ? 1 : 0);
            drawnCount++;
          } else {
            expect([geometry.cullHint, hasVertexInView(geometry, engine.camera)]).toEqual(['Dynamic', false]);
            culledCount++;
          }
        }
      }
      expect(errors).toEqual([]);
      expect(Math.min(drawnCount, culledCount)).toBeGreaterThan(200);
    },
  );
});
