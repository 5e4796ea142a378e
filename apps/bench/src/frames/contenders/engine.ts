import { Box, Engine, Geometry } from '@engine/core';
import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';
import type { Backend, Contender } from '../contender.js';
import { CAMERA, TILT, type Workload } from '../workload.js';

function toLinear(srgb: number): number {
  return srgb <= 0.04045 ? srgb / 12.92 : ((srgb + 0.055) / 1.055) ** 2.4;
}

export async function create(canvas: HTMLCanvasElement, backend: Backend, workload: Workload): Promise<Contender> {
  const engine = await Engine.create({ canvas, drivers: [{ webgl2, webgpu }[backend]()], samples: 1 });
  // The rest of CAMERA is this engine's default.
  engine.camera.setLocation(0, 0, CAMERA.distance);

  const meshes = workload.meshes.map(([x, y, z]) => new Box(x, y, z));
  const materials = await Promise.all(
    workload.colors.map(async (color) => {
      const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
      material.set('Color', [...color.map(toLinear), 1]);
      return material;
    }),
  );
  const boxes = Array.from({ length: workload.count }, (_, i) => {
    const box = new Geometry('box', meshes[workload.meshOf(i)], materials[workload.materialOf(i)]);
    box.setLocalRotation(TILT);
    engine.rootNode.attachChild(box);
    return box;
  });
  await engine.ready();

  return {
    backend: engine.backend,
    move(positions: Float64Array): void {
      for (let i = 0; i < boxes.length; i++) {
        boxes[i].setLocalTranslation(positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]);
      }
    },
    render: (): void => engine.renderFrame(1 / 60),
  };
}
