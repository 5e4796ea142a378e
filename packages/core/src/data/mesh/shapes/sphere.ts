import { checkWholeNumber } from '../../memory/errors.js';
import { Mesh } from '../mesh.js';
import { checkLengths, SurfaceBuilder, turn } from './surface-builder.js';

export interface SphereOptions {
  /** Spaces the rings evenly along the axis rather than by angle. */
  readonly useEvenSlices?: boolean;
  /** Turns the faces inward, as for a sky. */
  readonly interior?: boolean;
}

/**
 * A sphere with its poles on the y axis, textured by longitude and latitude with the seam at -z.
 * `zSamples` counts the rings from pole to pole, both included.
 */
export class Sphere extends Mesh {
  constructor(zSamples: number, radialSamples: number, radius: number, options: SphereOptions = {}) {
    super();
    checkWholeNumber(zSamples, "A sphere's zSamples", 3);
    checkWholeNumber(radialSamples, "A sphere's radialSamples", 3);
    checkLengths('sphere', { radius });
    const surface = new SurfaceBuilder(options.interior);
    surface.sheet(radialSamples, zSamples - 1, (u, row) => {
      const v = options.useEvenSlices ? Math.acos(1 - 2 * row) / Math.PI : row;
      const [down, ring] = turn(v / 2);
      const [cosine, sine] = turn(u);
      const [x, y, z] = [-sine * ring, -down, -cosine * ring];
      surface.vertex([x * radius, y * radius, z * radius], [x, y, z], [options.interior ? 1 - u : u, v]);
    });
    surface.fill(this);
  }
}
