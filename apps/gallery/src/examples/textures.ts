import { type Engine, Geometry, type Mesh, Quad, type Texture, Texture2D } from '@engine/core';
import type { Example } from '../example.js';
import { paint } from './shared/paint.js';

function drawClock(context: OffscreenCanvasRenderingContext2D, seconds: number): void {
  context.fillStyle = '#16324f';
  context.fillRect(0, 0, 128, 128);
  context.fillStyle = '#ffc857';
  for (let dot = 0; dot < 12; dot++) {
    const angle = (dot * Math.PI) / 6;
    const size = 2 * Math.round(7 - 5 * ((seconds / 3 + 1 - dot / 12) % 1) ** 0.5);
    context.fillRect(
      Math.round(64 + 48 * Math.sin(angle)) - size / 2,
      Math.round(64 - 48 * Math.cos(angle)) - size / 2,
      size,
      size,
    );
  }
}

/** A quad whose texture coordinates run from 0 to `repeats`. */
function tiled(size: number, repeats: number): Mesh {
  const quad = new Quad(size, size);
  const uvs = quad.readPositions().filter((_, i) => i % 3 < 2);
  return quad.setBuffer(
    'TexCoord',
    2,
    uvs.map((value) => (value / size) * repeats),
  );
}

export default {
  title: 'Textures',
  description:
    'A live canvas, texels written one at a time, mirrored wrapping, and a floor with anisotropic filtering.',
  time: 2,
  needsBrowser: 'a 2D canvas',
  async setup(engine: Engine): Promise<void> {
    const show = async (mesh: Mesh, texture: Texture): Promise<Geometry> => {
      const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
      const geometry = new Geometry('panel', mesh, material.set('ColorMap', texture));
      engine.rootNode.attachChild(geometry);
      return geometry;
    };

    const canvas = new OffscreenCanvas(128, 128);
    const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
    const clock = new Texture2D({ source: canvas, minFilter: 'Trilinear' });
    (await show(new Quad(3, 3), clock)).setLocalTranslation(-4.9, -1, 0);

    const mosaic = new Texture2D({ width: 12, height: 12, magFilter: 'Nearest' });
    (await show(new Quad(3, 3), mosaic)).setLocalTranslation(-1.5, -1, 0);

    const corner = paint(64, (u, v) => [0.5 + 0.5 * Math.cos(14 * Math.hypot(u, v)), 0.3 + 0.5 * u, 0.9 - 0.5 * v]);
    (await show(tiled(3, 4), corner.setWrap('MirroredRepeat'))).setLocalTranslation(1.9, -1, 0);

    const checks = paint(64, (u, v) => (u < 0.5 === v < 0.5 ? [0.75, 0.75, 0.78] : [0.2, 0.22, 0.27]));
    checks.anisotropicFilter = 8;
    (await show(tiled(40, 20), checks)).rotate(-Math.PI / 2, 0, 0).setLocalTranslation(-20, -1, 8);

    let seconds = 0;
    let written = 0;
    engine.rootNode.addControl({
      update(tpf: number): void {
        seconds += tpf;
        drawClock(context, seconds);
        clock.image.setUpdateNeeded();
        // Each write uploads four bytes.
        for (; written < seconds * 60; written++) {
          const at = (written * 59) % 144;
          const color = [0, 2, 4].map((phase) => 150 + 100 * Math.cos(written / 40 + phase));
          mosaic.image.write(Uint8Array.of(...color, 255), { x: at % 12, y: Math.floor(at / 12), width: 1, height: 1 });
        }
      },
    });
    engine.viewPort.backgroundColor = [0.03, 0.04, 0.07, 1];
    engine.camera.setLocation(0, 1.6, 10).lookAt([0, 0, 0]);
  },
} satisfies Example;
