import type { Spatial } from '@engine/core';
import { create } from 'zustand';
import { type Backend, SHAPES, type Stage } from './stage.js';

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
