/** What the application does in each frame. */
export type Motion = 'none' | 'move' | 'replace' | 'turn' | 'camera';

export interface Scene {
  readonly summary: string;
  readonly count: number;
  /** `'each'` gives every box one of its own. */
  readonly meshes: number | 'each';
  readonly materials: number | 'each';
  readonly surface: 'plain' | 'textured' | 'transparent' | 'lit';
  readonly motion: Motion;
  /** Animated characters stand in place of the boxes. */
  readonly characters?: true;
}

const ONE = { count: 5000, meshes: 1, materials: 1, surface: 'plain' } as const;
const VARIED = { ...ONE, meshes: 25, materials: 200 } as const;

export const SCENES = {
  static: { ...ONE, motion: 'none', summary: '1 mesh, 1 material, nothing moves' },
  moving: { ...ONE, motion: 'move', summary: '1 mesh, 1 material, all moved' },
  varied: { ...VARIED, motion: 'move', summary: '25 meshes × 200 materials, all moved' },
  unique: {
    count: 2000,
    meshes: 'each',
    materials: 'each',
    surface: 'textured',
    motion: 'move',
    summary: 'each with its own mesh and texture, all moved',
  },
  transparent: {
    ...VARIED,
    count: 2000,
    surface: 'transparent',
    motion: 'move',
    summary: '25 meshes × 200 materials, sorted, all moved in depth',
  },
  churn: { ...VARIED, motion: 'replace', summary: '25 meshes × 200 materials, 100 removed and 100 added' },
  hierarchy: { ...ONE, motion: 'turn', summary: 'chains 100 deep, every link turned' },
  characters: { ...ONE, count: 200, motion: 'none', characters: true, summary: '40 joints each, all in other poses' },
  lit: {
    ...VARIED,
    count: 2000,
    surface: 'lit',
    motion: 'camera',
    summary: '25 meshes × 200 PBR materials, shadows, a moving camera',
  },
} satisfies Record<string, Scene>;
export type SceneName = keyof typeof SCENES;
