export type Backend = 'webgl2' | 'webgpu';

export const EFFECTS = [
  'model',
  'none',
  'half floats',
  'antialiasing',
  'upscaling',
  'motion blur',
  'transparency',
  'two layers',
  'occlusion',
  'smooth occlusion',
  'reflections',
  'sea',
  'plain sea',
  'pond',
  'area light',
  'sky',
  'fog',
  'soft shadows',
] as const;
export type Effect = (typeof EFFECTS)[number];

/** One engine with one effect. */
export interface Contender {
  /** Draws a frame with the camera, or the model, at a place along its path. */
  render(x: number): void;
  dispose(): void;
}

export const UPSCALED_FROM = 0.5;
export const OCCLUSION_RADIUS = 1;
export const SHADOW_MAP_SIZE = 1024;
/** Of the march through the fog, at half the size. */
export const FOG_STEPS = 16;
/** It covers the floor, and the feet of the boxes. */
export const WATER = { height: 0.3, size: 28 };
export const EYE = { y: 2.5, z: 8, fovDegrees: 45, near: 0.5, far: 100 };
/** It faces the wall. */
export const PANEL = { position: [0, 3, 3], width: 4, height: 2, brightness: 3 } as const;
export const SUN = [-0.4, -0.8, -0.5] as const;

export interface Shape {
  readonly half: readonly [number, number, number];
  readonly place: readonly [number, number, number];
  readonly color: readonly [number, number, number];
  readonly metallic: number;
  readonly roughness: number;
  readonly isGlass?: boolean;
}

/** The sky's row has no wall, so that the sky fills a third of the picture. */
export const shapesFor = (effect: Effect): readonly Shape[] => (effect === 'sky' ? SHAPES.toSpliced(1, 1) : SHAPES);

/** A glossy floor, a wall, 40 matte boxes, and three panes that cross. */
export const SHAPES: readonly Shape[] = [
  { half: [14, 0.1, 10], place: [0, -0.1, 0], color: [0.5, 0.5, 0.5], metallic: 0.7, roughness: 0.15 },
  { half: [14, 5, 0.1], place: [0, 5, -6], color: [0.6, 0.3, 0.2], metallic: 0, roughness: 0.9 },
  ...Array.from({ length: 40 }, (_, i): Shape => {
    const height = 0.2 + 0.15 * (i % 5);
    const place = [12 * ((i * 0.754877) % 1) - 6, height, 6 * ((i * 0.56984) % 1) - 5] as const;
    return {
      half: [0.25, height, 0.25],
      place,
      color: [0.8, 0.2 * (i % 4), 0.3 * (i % 3)],
      metallic: 0,
      roughness: 0.9,
    };
  }),
  ...[0, 1, 2].map((axis): Shape => {
    const along = (on: number, off: number): [number, number, number] => [
      axis === 0 ? on : off,
      axis === 1 ? on : off,
      axis === 2 ? on : off,
    ];
    return {
      half: along(0.01, 0.9),
      place: [2, 1.2, 2],
      color: along(0.9, 0.1),
      metallic: 0,
      roughness: 0.9,
      isGlass: true,
    };
  }),
];
