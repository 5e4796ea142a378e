import { checkWholeNumber } from '../../memory/errors.js';
import { Mesh } from '../mesh.js';
import { checkLengths, SurfaceBuilder, turn } from './surface-builder.js';

/** A ring around the z axis. `innerRadius` is that of the tube; `outerRadius` reaches the tube's centre. */
export class Torus extends Mesh {
  constructor(circleSamples: number, radialSamples: number, innerRadius: number, outerRadius: number) {
    super();
    checkWholeNumber(circleSamples, "A torus's circleSamples", 3);
    checkWholeNumber(radialSamples, "A torus's radialSamples", 3);
    checkLengths('torus', { innerRadius, outerRadius });
    const surface = new SurfaceBuilder();
    surface.sheet(circleSamples, radialSamples, (u, v) => {
      const [x, y] = turn(u);
      const [outward, z] = turn(v);
      const reach = outerRadius + outward * innerRadius;
      surface.vertex([x * reach, y * reach, z * innerRadius], [x * outward, y * outward, z], [u, v]);
    });
    surface.fill(this);
  }
}
