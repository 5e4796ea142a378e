import { type ColorInput, Geometry, type Material, type Mesh, Node } from '@engine/core';
import { sheet } from './land.js';

/** A shape turned on a lathe, from pairs of a radius and a height. */
function turned(...outline: (readonly [number, number])[]): Mesh {
  return sheet(16, outline.length - 1, (u, v) => {
    const [radius, y] = outline[Math.round(v * (outline.length - 1))];
    return [radius * Math.cos(2 * Math.PI * (u % 1)), y, -radius * Math.sin(2 * Math.PI * (u % 1))];
  });
}

function assemble(name: string, material: Material, parts: readonly (readonly [Mesh, ColorInput])[]): Node {
  const node = new Node(name);
  for (const [mesh, color] of parts) {
    const paint = material.clone().set('Paint', color);
    paint.additionalRenderState.set({ faceCull: 'Off' });
    node.attachChild(new Geometry(name, mesh, paint));
  }
  return node;
}

export function createLighthouse(material: Material): Node {
  return assemble('lighthouse', material, [
    [turned([1.9, -3], [1.55, 4]), [0.8, 0.78, 0.72]],
    [turned([1.55, 4], [1.38, 7]), [0.55, 0.05, 0.03]],
    [turned([1.38, 7], [1.2, 10]), [0.8, 0.78, 0.72]],
    [turned([1.2, 10], [1.8, 10.4], [1.8, 10.8], [0, 10.8]), [0.04, 0.04, 0.04]],
    [turned([0.85, 10.8], [0.85, 12.2]), [40, 24, 7]],
    [turned([1.25, 12.2], [0.2, 13.3], [0, 14.2]), [0.3, 0.03, 0.02]],
  ]);
}

/** Its bow points along +x. */
export function createBoat(material: Material): Node {
  const hull = sheet(16, 8, (u, v) => {
    const beam = Math.sin(Math.PI * (0.2 + 0.8 * u) * 0.999) ** 0.6;
    const keel = Math.sin(Math.PI * v);
    return [6 * u - 3 + 0.7 * u * (1 - keel), 0.5 + 0.3 * u * u - 0.9 * keel, beam * Math.cos(Math.PI * v)];
  });
  const sail = (tack: number, foot: number, head: number, top: number): Mesh =>
    sheet(6, 8, (u, v) => {
      const width = (1 - 0.98 * v) ** 0.85;
      return [tack + (head - tack) * v - foot * u * width, 1.2 + (top - 1.2) * v, width * Math.sin(2.4 * u) * 0.7];
    });
  return assemble('boat', material, [
    [hull, [0.12, 0.05, 0.03]],
    [turned([0.06, 0], [0.04, 8.2]), [0.08, 0.05, 0.03]],
    [sail(-0.1, 3, -0.1, 7.9), [0.9, 0.85, 0.75]],
    [sail(3.5, 3, 0.15, 7), [0.9, 0.5, 0.35]],
  ]);
}
