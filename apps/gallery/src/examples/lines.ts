import { type Engine, Geometry, Node, Torus } from '@engine/core';
import { OrbitCameraAppState, Polyline } from '@engine/toolkit';
import type { Example } from '../example.js';

const TURN = 2 * Math.PI;
const steps = (count: number): number[] => Array.from({ length: count }, (_, i) => i / count);

/** In world units, so it thins with distance. */
function createKnot(): Polyline {
  const shares = steps(240);
  return new Polyline({
    positions: shares.map((share) => {
      const radius = 1.1 + 0.5 * Math.cos(3 * TURN * share);
      return [
        radius * Math.cos(2 * TURN * share),
        radius * Math.sin(2 * TURN * share),
        0.7 * Math.sin(3 * TURN * share),
      ];
    }),
    colors: shares.map((share) => `oklch(0.76 0.16 ${360 * share})`),
    mode: 'Loop',
    width: 0.22,
    units: 'World',
  });
}

/** Translucent, and no darker at the joins. */
function createZigzags(pixel: number): Node {
  const zigzags = new Node('zigzags');
  const styles = [
    { join: 'Round', cap: 'Round', color: '#ffb84d99' },
    { join: 'Miter', cap: 'Square', color: '#ff6b8b99' },
    { join: 'Bevel', cap: 'Butt', color: '#5cc8ff99' },
  ] as const;
  for (const [row, style] of styles.entries()) {
    const positions = steps(5).map((share, i) => [2 * share, 0.6 * (i % 2), 0]);
    zigzags.attachChild(new Polyline({ positions, width: 12 * pixel, ...style }).move(0, 1.15 * row, 0));
  }
  return zigzags;
}

/** One object, whose lines run on behind the camera. */
function createFloor(pixel: number): Polyline {
  const positions = steps(25).flatMap((share) => {
    const at = 50 * share - 24;
    return [at, 0, -24, at, 0, 24, -24, 0, at, 24, 0, at];
  });
  return new Polyline({ positions, mode: 'Segments', width: pixel, color: '#7f8fb840' });
}

export default {
  title: 'Lines',
  description: 'Lines in pixels and in world units, with joins, caps, dashes and colours, beside a wireframe.',
  size: [480, 320],
  time: 0.5,
  async setup(engine: Engine): Promise<void> {
    const { rootNode, pixelRatio: pixel } = engine;
    engine.viewPort.backgroundColor = '#0e1220';
    engine.camera.setLocation(0.3, 1.6, 8.5).lookAt([0, -0.2, 0]);
    engine.states.attach(new OrbitCameraAppState());

    const knot = createKnot();
    const orbit = new Polyline({
      positions: steps(96).map((share) => [2.1 * Math.cos(TURN * share), 0, 2.1 * Math.sin(TURN * share)]),
      mode: 'Loop',
      width: 3 * pixel,
      cap: 'Round',
      dash: [0.4, 0.2, 0, 0.2],
      dashUnits: 'World',
    });
    const wire = (await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md')).set('Color', '#7ee0c3');
    wire.additionalRenderState.set({ wireframe: true });
    const torus = new Geometry('torus', new Torus(16, 8, 0.3, 0.75), wire);

    rootNode.attachChild(createFloor(pixel).move(0, -2, 0)).attachChild(createZigzags(pixel).move(-4.4, -1.4, 0));
    rootNode
      .attachChild(knot)
      .attachChild(orbit.move(0, -2, 0))
      .attachChild(torus.move(3.4, 0, 0));
    rootNode.addControl({
      update(tpf: number): void {
        knot.rotate(0, 0.4 * tpf, 0);
        torus.rotate(0.5 * tpf, 0.7 * tpf, 0);
        orbit.dashOffset -= 0.5 * tpf;
      },
    });
  },
} satisfies Example;
