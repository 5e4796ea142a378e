export type Backend = 'webgl2' | 'webgpu';
export type Point = [number, number, number];

export interface Scene {
  /** Of a PLY file. */
  readonly url: string;
  /** Whether an opaque box stands among the splats. */
  readonly box: boolean;
}

export interface Contender {
  /** Moves the camera, and draws with whatever order is at hand. */
  render(eye: Point): void;
  /** Waits until the splats are sorted for a place. */
  settle(eye: Point): Promise<void>;
  dispose(): void;
}

export const CAMERA = { fovDegrees: 40, near: 0.1, far: 100, target: [0, 0.9, 0] as Point, distance: 3 };
export const BOX = { centre: [0.3, 0.5, 0] as Point, side: 0.6 };

export function eyeAt(angle: number): Point {
  return [CAMERA.distance * Math.sin(angle), 1.4, CAMERA.distance * Math.cos(angle)];
}

/** A knobbly vase of flat splats, with the spread of sizes and opacities that scans have. */
export function generatePly(count: number, harmonics: boolean): Blob {
  let seed = 1;
  const random = (): number => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const rest = Array.from({ length: harmonics ? 45 : 0 }, (_, i) => `f_rest_${i}`);
  const names = [
    ...'x y z f_dc_0 f_dc_1 f_dc_2 opacity scale_0 scale_1 scale_2 rot_0 rot_1 rot_2 rot_3'.split(' '),
    ...rest,
  ];
  const values = new Float32Array(count * names.length);
  const size = Math.log(1.6 / Math.sqrt(count));
  for (let i = 0; i < count; i++) {
    const height = 1.8 * random();
    const angle = 2 * Math.PI * random();
    const radius = 0.4 + 0.15 * Math.sin(4 * height) + 0.03 * Math.sin(9 * angle) + 0.02 * random();
    const color = [0, 2, 4].map((phase) => Math.sin(6 * height + 2 * angle + phase) + random() - 0.5);
    const scale = [size + 1.5 * random() - 0.5, size + random() - 1, size - 2];
    const rotation = [Math.cos(angle / 2), 0.4 * random() - 0.2, -Math.sin(angle / 2), 0.4 * random() - 0.2];
    const position = [radius * Math.sin(angle), -height, -radius * Math.cos(angle)];
    const shine = rest.map(() => 0.3 * (random() - 0.5));
    values.set([...position, ...color, 6 * random() - 3, ...scale, ...rotation, ...shine], i * names.length);
  }
  const properties = names.map((name) => `property float ${name}\n`).join('');
  return new Blob([`ply\nformat binary_little_endian 1.0\nelement vertex ${count}\n${properties}end_header\n`, values]);
}
