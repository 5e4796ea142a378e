import { AssetManager } from '@engine/core';
import { registerLoaders } from '@engine/loaders';

/** The user's pictures and node sources, by file name. */
export type UserFiles = ReadonlyMap<string, File>;

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** A browser is told no folders, so a path is found by its last part. */
export function assetsOf(files: UserFiles): AssetManager {
  const assets = new AssetManager();
  registerLoaders(assets);
  return assets.registerLocator({
    async locate(path: string): Promise<Uint8Array | undefined> {
      const file = path.startsWith('Common/') ? undefined : files.get(fileNameOf(path));
      return file && new Uint8Array(await file.arrayBuffer());
    },
    describe: (): string => 'the files that were dropped on the editor',
  });
}

export const KINDS = {
  material: /\.j3md$/i,
  nodes: /\.(j3sn|frag|vert|glsl|glsllib)$/i,
  model: /\.(glb|gltf|obj|j3o|fbx)$/i,
  picture: /\.(png|jpe?g|webp|gif|bmp|tga|dds|hdr|ktx2)$/i,
} as const;
