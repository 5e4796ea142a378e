import type { AssetManager, LoadOptions, Spatial, Texture } from '@engine/core';
import { registerLoaders } from '@engine/loaders';
import { use, useMemo, useSyncExternalStore } from 'react';
import { AssetStore } from './asset-store.js';
import { useEngine } from './context.js';

type Unmanaged<Options> = Omit<NonNullable<Options>, 'signal' | 'onProgress'>;

/** An application that has registered glTF has chosen its formats itself. */
function withLoaders(assets: AssetManager): AssetManager {
  return assets.getLoader('model.glb') ? assets : registerLoaders(assets);
}

/** Suspends until `load` is done. Components that give the same key share its result. Pass `options` on, for progress. */
export function useAsset<T>(key: string, load: (assets: AssetManager, options: LoadOptions) => Promise<T>): T {
  return use(AssetStore.of(useEngine().assets).get(key, '', load));
}

/** Suspends until a model of any format is loaded. Each component gets a clone, with materials of its own. */
export function useModel(path: string, options: Unmanaged<Parameters<AssetManager['loadModel']>[1]> = {}): Spatial {
  const original = use(
    AssetStore.of(useEngine().assets).get(path, `model ${JSON.stringify(options)}`, (assets, managed) =>
      withLoaders(assets).loadModel(path, { ...options, ...managed }),
    ),
  );
  return useMemo(() => original.clone(), [original]);
}

/** Suspends until a texture is loaded. Components that give the same path and options share it. */
export function useTexture(path: string, options: Unmanaged<Parameters<AssetManager['loadTexture']>[1]> = {}): Texture {
  return use(
    AssetStore.of(useEngine().assets).get(path, `texture ${JSON.stringify(options)}`, (assets, managed) =>
      withLoaders(assets).loadTexture(path, { ...options, ...managed }),
    ),
  );
}

/** How far the loads of these hooks have come, from 0. It is 1 only while none is running. */
export function useLoadProgress(): number {
  const store = AssetStore.of(useEngine().assets);
  return useSyncExternalStore(store.subscribe, () => store.progress);
}

/** Drops a path or key from the cache, so that its memory can be freed, or a failed load can be tried again. */
export function forgetAsset(assets: AssetManager, path: string): void {
  AssetStore.of(assets).forget(path);
  assets.deleteFromCache(path);
}
