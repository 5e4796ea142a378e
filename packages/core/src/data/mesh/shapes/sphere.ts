import { checkOption } from '../../../base/options.js';
import { checkWholeNumber } from '../../memory/errors.js';
import { Mesh } from '../mesh.js';
import { checkLengths, SurfaceBuilder, turn } from './surface-builder.js';

/** Options for a `Sphere`. */
export interface SphereOptions {
  /** Spaces the rings evenly along the axis rather than by angle. */
  readonly useEvenSlices?: boolean;
  /** Turns the faces inward, as for a sky. */
  readonly interior?: boolean;
  /**
   * `Projected`, the default, takes a map of longitude and latitude. With `Original`, v follows the height instead.
   * `Polar` lays a disc on each half, with the pole at the texture's centre.
   */
  readonly textureMode?: 'Projected' | 'Original' | 'Polar';
}

/**
 * A sphere with its poles on the y axis, and the seam of its texture at -z.
 * `zSamples` counts the rings from pole to pole, both included.
 */
export class Sphere extends Mesh {
  constructor(zSamples: number, radialSamples: number, radius: number, options: SphereOptions = {}) {
    super();
    checkWholeNumber(zSamples, "A sphere's zSamples", 3);
    checkWholeNumber(radialSamples, "A sphere's radialSamples", 3);
    checkLengths('sphere', { radius });
    const mode = checkOption(
      options.textureMode ?? 'Projected',
      ['Projected', 'Original', 'Polar'],
      'textureMode',
      'Sphere',
    );
    const surface = new SurfaceBuilder(options.interior);
    surface.sheet(radialSamples, zSamples - 1, (u, row) => {
      const v = options.useEvenSlices ? Math.acos(1 - 2 * row) / Math.PI : row;
      const [down, ring] = turn(v / 2);
      const [cosine, sine] = turn(u);
      const [x, y, z] = [-sine * ring, -down, -cosine * ring];
      const fromPole = Math.min(v, 1 - v);
      const [s, t] =
        mode === 'Polar'
          ? [0.5 - sine * fromPole, 0.5 + cosine * fromPole]
          : [u, mode === 'Original' ? (y + 1) / 2 : v];
      surface.vertex([x * radius, y * radius, z * radius], [x, y, z], [options.interior ? 1 - s : s, t]);
    });
    surface.fill(this);
  }
}
