import type { AssetLoader } from '@engine/core';
import * as loaders from '@engine/loaders';

/** What the viewer can show, the most wanted first, with the extensions that core reads by itself. */
const KINDS: Readonly<Record<string, readonly string[]>> = {
  model: [],
  material: ['j3m'],
  font: [],
  texture: ['png', 'jpg', 'webp', 'avif', 'gif', 'bmp'],
  sound: [],
};

export const SHOWN_KINDS: readonly string[] = Object.keys(KINDS);

/** A loader without a type, as for `.j3o`, usually makes a model. */
export function kindOf(loader: AssetLoader): string {
  return loader.type ?? 'model';
}

const all = Object.values<unknown>(loaders).filter((each): each is AssetLoader => 'extensions' in Object(each));

/** A sentence for each kind, such as "Fonts: .fnt." */
export const FORMATS: string = SHOWN_KINDS.map((kind) => {
  const extensions = [...KINDS[kind], ...all.flatMap((loader) => (kindOf(loader) === kind ? loader.extensions : []))];
  return `${kind[0].toUpperCase()}${kind.slice(1)}s: ${extensions.map((extension) => `.${extension}`).join(', ')}.`;
}).join(' ');
