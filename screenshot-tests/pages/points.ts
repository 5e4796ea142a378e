import { ParallelCamera } from '@engine/core';
import { EyeDomeLighting, GpuPicker, PointCloud } from '@engine/toolkit';
import { createStage } from '../support/stage.js';

const SIZE = 64;

export async function drawPoints(backend) {
  const { engine, after } = await createStage(backend, SIZE, { samples: 4 });
  const { rootNode, guiNode, camera } = engine;
  const ink = async () => (await after(1)).reduce((sum, value, i) => sum + (i % 4 === 0 ? value : 0), 0);
  const cloud = new PointCloud({ positions: [30.3, 31.6, 0], size: 40 });
  guiNode.attachChild(cloud);
  const areas = {};
  for (const shape of ['Circle', 'Square', 'Diamond', 'Triangle', 'Cross', 'Ring']) {
    cloud.shape = shape;
    areas[shape] = (await ink()) / 20 ** 2;
  }
  cloud.shape = 'Circle';
  cloud.size = 0.1;
  cloud.setPoints({ positions: [5, 5, 0, 9.5, 9.5, 0, 20.2, 7.9, 0] });
  const smallest = await ink();

  // Values below, within and above the range, then two points that are hidden.
  const values = [-5, 12.5, 15, 99, Number.NaN, 15];
  Object.assign(cloud, { size: 3, colorMap: ['#f00', '#0f0', '#00f'], valueRange: [10, 20] });
  cloud.setPoints({ positions: values.flatMap((_, i) => [5 + 10 * i, 8, 0]), values, scales: [1, 1, 2, 1, 1, 0] });
  const picture = await after(1);
  const mapped = values.map((_, i) => picture.slice(4 * (55 * SIZE + 5 + 10 * i)).slice(0, 3));
  cloud.dispose();

  const ball = new PointCloud({ positions: [1, 0, 0], size: 2, units: 'World' });
  rootNode.attachChild(ball.scale(0.5));
  const unit = camera.getScreenCoordinates([0, 1, 0])[1] - SIZE / 2;
  const inWorld = (await ink()) / (Math.PI * unit ** 2);

  // A square before a wall.
  Object.assign(ball, { shape: 'Square' }).setPoints({ positions: [0, 0, 2, 0, 0, 0], scales: [1, 4] });
  engine.viewPort.addProcessor(new EyeDomeLighting());
  const domes = [];
  for (const lens of [camera, new ParallelCamera(camera)]) {
    engine.camera = lens;
    const shaded = await after(1);
    const edge = Math.round(lens.getScreenCoordinates([1, 0, 1])[0]);
    domes.push([edge - 1, edge, edge + 5].map((x) => shaded[4 * (32 * SIZE + x)]));
  }
  engine.dispose();
  return { areas, smallest, mapped, inWorld, domes };
}

/** A wall of points with one for each place on a grid, so that the last of them can be looked for. */
export async function drawTenMillion(backend) {
  const { engine, after } = await createStage(backend, SIZE);
  const [across, count, batch] = [4000, 10_000_000, 1_000_000];
  const cloud = new PointCloud({ capacity: count, size: 1 });
  const positions = new Float32Array(3 * batch);
  for (let first = 0; first < count; first += batch) {
    for (let i = 0; i < batch; i++) {
      positions[3 * i] = (first + i) % across;
      positions[3 * i + 1] = Math.floor((first + i) / across);
    }
    cloud.addPoints({ positions });
  }
  // Each point is a pixel, and the view holds the last 64 of the last 64 rows.
  engine.guiNode.attachChild(cloud.move(SIZE - across + 0.5, SIZE - count / across + 0.5, 0));
  cloud.updatePoints(count - 1, { colors: ['red'] });
  const picture = await after(1);
  const { drawCalls, triangles, textures } = engine.stats;
  const hit = await new GpuPicker(engine, { viewPort: engine.guiViewPort }).pick([SIZE - 2, SIZE - 1]);
  const bytes = cloud.material.get('Points').image.getData().byteLength;
  engine.dispose();
  return {
    drawCalls,
    triangles,
    textures,
    bytes,
    white: picture.filter((value, i) => i % 4 === 1 && value === 1).length,
    last: picture.slice(4 * (SIZE - 1), 4 * SIZE),
    picked: hit?.pointIndex,
  };
}
