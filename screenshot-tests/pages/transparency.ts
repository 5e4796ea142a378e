import { Geometry, Material, MaterialDef, ParallelCamera, Quad } from '@engine/core';
import { OrderIndependentTransparency } from '@engine/effects';
import { createStage, difference } from '../support/stage.js';

const SIZE = 32;
const BACKGROUND = [0.9, 0.9, 0.9, 1];

/** They all pass through the middle, so that no order of whole panes is right. A pane's z is its slopes times x and y. */
const PANES = [
  { color: [1, 0, 0, 0.8], blend: 'Alpha', slopes: [0.5, 0.1], half: [12.3, 9.6] },
  { color: [0, 0.6, 0, 0.6], blend: 'PremultAlpha', slopes: [-0.4, 0.2], half: [9.4, 13.3] },
  { color: [0.3, 0.5, 1, 1], blend: 'Modulate', slopes: [0.05, -0.6], half: [14.7, 5.6] },
  { color: [0, 0, 1, 0.5], blend: 'Alpha', slopes: [-0.1, 0.7], half: [6.4, 11.4] },
  { color: [0.2, 0.2, 0.2, 1], blend: 'Off', slopes: [0, 0], half: [3, 16] },
];

/** A material of the old kind, which knows nothing of layers. */
const PANE = MaterialDef.define({
  name: 'Pane',
  parameters: { Color: 'Vector4', Slopes: 'Vector2', Half: 'Vector2' },
  vertex: `uniform mat4 g_WorldViewProjectionMatrix; uniform vec2 m_Slopes, m_Half; attribute vec2 inPosition;
    void main() {
      vec2 at = (2.0 * inPosition - 1.0) * m_Half;
      gl_Position = g_WorldViewProjectionMatrix * vec4(at, dot(at, m_Slopes), 1.0);
    }`,
  fragment: 'uniform vec4 m_Color; void main() { gl_FragColor = m_Color; }',
});

/** Sorts the panes along the ray through each pixel's middle, and blends them. Where two meet there, no order is right. */
function traced(background) {
  return Array.from({ length: SIZE ** 2 }, (_, i) => {
    const [x, y] = [(i % SIZE) + 0.5 - SIZE / 2, SIZE / 2 - Math.floor(i / SIZE) - 0.5];
    const z = ({ slopes }) => slopes[0] * x + slopes[1] * y;
    const hit = PANES.filter(({ half }) => Math.abs(x) < half[0] && Math.abs(y) < half[1]).sort((a, b) => z(a) - z(b));
    if (hit.some((pane, k) => k > 0 && z(pane) - z(hit[k - 1]) < 1e-3)) return [Number.NaN, 0, 0, 0];
    const blended = hit.reduce((under, { color, blend }) => {
      const [, , , alpha] = color;
      if (blend === 'Modulate') return under.map((value, k) => value * color[k]);
      return under.map((value, k) => color[k] * (blend === 'Alpha' && k < 3 ? alpha : 1) + value * (1 - alpha));
    }, background);
    return blended.map((value, k) => (k < 3 && background[3] < 1 ? value / (blended[3] || 1) : value));
  }).flat();
}

export async function crossingPanes(backend, samples) {
  const stage = await createStage(backend, SIZE, { samples, alpha: true });
  const { engine } = stage;
  const half = SIZE / 2;
  engine.camera = new ParallelCamera().setFrustum({
    left: -half,
    right: half,
    bottom: -half,
    top: half,
    near: -20,
    far: 40,
  });
  engine.viewPort.backgroundColor = BACKGROUND;
  const mesh = new Quad(1, 1);
  const panes = PANES.map(({ color, blend, slopes, half }) => {
    const material = new Material(PANE).set('Color', color).set('Slopes', slopes).set('Half', half);
    material.additionalRenderState.set({ blend, depthWrite: blend === 'Off' });
    const pane = new Geometry('pane', mesh, material);
    pane.queueBucket = blend === 'Off' ? 'Opaque' : 'Transparent';
    return pane;
  });
  const draw = (order = [0, 1, 2, 3, 4]) => {
    engine.rootNode.detachAllChildren();
    for (const index of order) engine.rootNode.attachChild(panes[index]);
    return stage.after(1);
  };
  const offBy = (picture, background = BACKGROUND) => {
    const truth = traced(background);
    // With several samples, a pixel at the border of a pane is partly covered, and so is one where the solid pane crosses.
    const isWhole = (pixel) => {
      const [x, y] = [(pixel % SIZE) + 0.5 - half, Math.floor(pixel / SIZE) + 0.5 - half].map(Math.abs);
      return x > 3 && PANES.every(({ half }) => Math.abs(x - half[0]) > 0.5 && Math.abs(y - half[1]) > 0.5);
    };
    return difference(picture, truth, (pixel) => !Number.isNaN(truth[4 * pixel]) && (samples === 1 || isWhole(pixel)))
      .worst;
  };

  const sorted = offBy(await draw());
  engine.viewPort.addProcessor(new OrderIndependentTransparency());
  const first = await draw();
  const onACrossing = traced(BACKGROUND).map(Number.isNaN);
  const differs = (pixel, picture) =>
    !onACrossing[4 * pixel] && [0, 1, 2].some((k) => Math.abs(first[4 * pixel + k] - picture[4 * pixel + k]) > 0.01);
  const reordered = [];
  for (const order of [
    [4, 3, 2, 1, 0],
    [2, 0, 4, 3, 1],
    [1, 3, 0, 4, 2],
  ]) {
    const picture = await draw(order);
    reordered.push(difference(first, picture, (pixel) => differs(pixel, picture)).pixels);
  }
  engine.viewPort.area = { minDepth: 0.2, maxDepth: 0.6 };
  const narrowDepth = offBy(await draw());
  engine.viewPort.area = {};
  engine.viewPort.backgroundColor = [0, 0, 0, 0];
  const overThePage = offBy(await draw(), [0, 0, 0, 0]);
  return { sorted, peeled: offBy(first), reordered, narrowDepth, overThePage };
}
