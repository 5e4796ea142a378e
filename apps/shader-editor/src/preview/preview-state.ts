import type { AssetManager, Spatial } from '@engine/core';
import { create } from 'zustand';
import { type Backend, fitted, SHAPES, type Stage } from './stage.js';

export interface PreviewState {
  /** The one that the user asked for. */
  readonly backend: Backend | undefined;
  readonly stage: Stage | undefined;
  readonly subjectName: string;
  readonly subject: Spatial;
  readonly playing: boolean;
  /** Whether the picture has yet to catch up with the graph. */
  readonly busy: boolean;
}

export const usePreview = create<PreviewState>(() => ({
  backend: undefined,
  stage: undefined,
  subjectName: 'Sphere',
  subject: SHAPES.Sphere(),
  playing: !matchMedia('(prefers-reduced-motion: reduce)').matches,
  busy: true,
}));

export function showShape(name: keyof typeof SHAPES): void {
  usePreview.setState({ subjectName: name, subject: SHAPES[name]() });
}

export async function showModel(path: string, assets: AssetManager): Promise<void> {
  // Its own textures are not shown, so it does not matter if they are missing.
  assets.on('warning', () => {});
  usePreview.setState({ subject: fitted(await assets.loadModel(path)), subjectName: path });
}
