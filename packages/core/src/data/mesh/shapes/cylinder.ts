import { checkWholeNumber } from '../../memory/errors.js';
import { Mesh } from '../mesh.js';
import { checkLengths, SurfaceBuilder, turn } from './surface-builder.js';

/** Options for a `Cylinder`. */
export interface CylinderOptions {
  /** The radius at the +z end, if it differs from that at the -z end. */
  readonly radius2?: number;
  /** Adds a cap to each end. */
  readonly closed?: boolean;
  /** Turns the faces inward. */
  readonly inverted?: boolean;
}

/** A tube along the z axis, centred on the origin. `axisSamples` counts its rings, both ends included. */
export class Cylinder extends Mesh {
  constructor(
    axisSamples: number,
    radialSamples: number,
    radius: number,
    height: number,
    options: CylinderOptions = {},
  ) {
    super();
    const { radius2 = radius, closed = false, inverted = false } = options;
    checkWholeNumber(axisSamples, "A cylinder's axisSamples", 2);
    checkWholeNumber(radialSamples, "A cylinder's radialSamples", 3);
    checkLengths('cylinder', { radius, radius2, height });

    const surface = new SurfaceBuilder(inverted);
    const slope = Math.atan2(radius - radius2, height);
    surface.sheet(radialSamples, axisSamples - 1, (u, v) => {
      const [x, y] = turn(u);
      const reach = radius * (1 - v) + radius2 * v;
      const normal = [x * Math.cos(slope), y * Math.cos(slope), Math.sin(slope)];
      surface.vertex([x * reach, y * reach, (v - 0.5) * height], normal, [inverted ? 1 - u : u, v]);
    });
    for (const side of closed ? [-1, 1] : []) {
      const rim = side < 0 ? radius : radius2;
      if (rim === 0) continue;
      surface.sheet(radialSamples, 1, (u, v) => {
        const reach = side < 0 ? v : 1 - v;
        const [x, y] = turn(u).map((value) => value * reach);
        const texCoord = [0.5 + (x * (inverted ? -side : side)) / 2, 0.5 + y / 2];
        surface.vertex([x * rim, y * rim, (side * height) / 2], [0, 0, side], texCoord);
      });
    }
    surface.fill(this);
  }
}

/** A cone along the z axis, centred on the origin, with its tip toward +z. Its base is closed by default. */
export class Cone extends Cylinder {
  constructor(radialSamples: number, radius: number, height: number, options: Omit<CylinderOptions, 'radius2'> = {}) {
    // Several rings keep the shading smooth toward the tip, where one vertex stands for many normals.
    super(5, radialSamples, radius, height, { ...options, closed: options.closed ?? true, radius2: 0 });
  }
}
