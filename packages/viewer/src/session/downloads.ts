import type { AssetManager, LoadProgress, Spatial, Texture } from '@engine/core';
import type { Settings } from '../element/attributes.js';

/** The share of the progress bar that stands for bytes. The rest is for decoding and for building shaders. */
const DOWNLOAD_SHARE = 0.9;

export interface Files {
  readonly model: Spatial | undefined;
  readonly environment: Texture | null;
  readonly skybox: Texture | null;
}

/** As a link would resolve it. */
export function addressOf(path: string): string {
  return new URL(path, document.baseURI).href;
}

/** Loads what the attributes name, and the model only if asked. Progress never goes back, though its total may grow. */
export async function downloadFiles(
  assets: AssetManager,
  { src, environmentImage, skyboxImage }: Settings,
  withModel: boolean,
  signal: AbortSignal,
  report: (share: number) => void,
): Promise<Files> {
  const progress = new Map<string, LoadProgress>();
  let reported = 0;
  const optionsFor = (path: string): { signal: AbortSignal; onProgress: (now: LoadProgress) => void } => ({
    signal,
    onProgress(now): void {
      const all = [...progress.set(path, { ...now }).values()];
      const sum = (key: 'loaded' | 'total'): number => all.reduce((total, each) => total + each[key], 0);
      const share = DOWNLOAD_SHARE * Math.min(sum('loaded') / sum('total'), 1);
      if (share > reported) report(share);
      reported = Math.max(reported, share || 0);
    },
  });
  // `neutral` and `legacy` are what `<model-viewer>` calls its own studios.
  const panorama = (path: string): Promise<Texture> | null =>
    /^(neutral|legacy|)$/.test(path)
      ? null
      : assets.loadTexture(addressOf(path), { ...optionsFor(path), wrapS: 'Repeat' });
  const [model, environment, skybox] = await Promise.all([
    withModel ? assets.loadModel(addressOf(src), optionsFor(src)) : undefined,
    panorama(environmentImage || skyboxImage),
    panorama(skyboxImage),
  ]);
  return { model, environment, skybox };
}

/** Keeps in the cache only what was asked for since the last `sweep`, so that a page can go through a whole catalogue. */
export class CacheSweeper {
  readonly #assets: AssetManager;
  #old = new Set<string>();
  #recent = new Set<string>();

  constructor(assets: AssetManager) {
    this.#assets = assets;
    assets.on('requested', ({ path }) => path.startsWith('Common/') || this.#recent.add(path));
  }

  sweep(): void {
    for (const path of this.#old) if (!this.#recent.has(path)) this.#assets.deleteFromCache(path);
    this.#old = this.#recent;
    this.#recent = new Set();
  }
}
