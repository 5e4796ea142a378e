import { AssetManager, decodeText } from '@engine/core';
import { registerLoaders } from '@engine/loaders';

/** It never changes, so any number of steps and tabs can share it. */
export interface UserFile {
  readonly id: string;
  /** As the user gave it. In a file from a zip, that includes folders. */
  readonly name: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** The user's pictures and node sources, by their path among the assets. */
export type UserFiles = ReadonlyMap<string, UserFile>;

export const KINDS = {
  archive: /\.zip$/i,
  material: /\.j3md$/i,
  nodes: /\.(j3sn|frag|vert|glsl|glsllib)$/i,
  model: /\.(glb|gltf|obj|j3o|fbx)$/i,
  picture: /\.(png|jpe?g|webp|gif|bmp|tga|dds|hdr|ktx2)$/i,
} as const;

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join('-');
}

export function userFile(name: string, content: Uint8Array<ArrayBuffer> | string): UserFile {
  return { id: newId(), name, bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content };
}

/** A UTF-8 byte-order mark stays, so that it is saved again. */
export function textOf({ bytes }: UserFile): string {
  return (bytes.subarray(0, 3).join() === '239,187,191' ? '\uFEFF' : '') + decodeText(bytes);
}

export function sameContent(a: UserFile, b: UserFile): boolean {
  return a.bytes.length === b.bytes.length && a.bytes.every((byte, index) => byte === b.bytes[index]);
}

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The format cannot hold some characters in a path, and an address gives others a meaning. */
export function safeNameOf(path: string): string {
  return fileNameOf(path).replace(/[{};:"'#?%\\]/g, '_');
}

/** `a.png`, or else the first free one of `a-2.png`, `a-3.png` and so on. */
export function freePath(wanted: string, isFree: (path: string) => boolean): string {
  let path = wanted;
  for (let count = 2; !isFree(path); count++) path = wanted.replace(/(\.\w+)?$/, `-${count}$1`);
  return path;
}

/** A browser is told no folders, so a file that is kept without one serves any path that ends in its name. */
export function keyOf(files: UserFiles, path: string): string | undefined {
  return path.startsWith('Common/') ? undefined : [path, fileNameOf(path)].find((key) => files.has(key));
}

export function findFile(files: UserFiles, path: string): UserFile | undefined {
  return files.get(keyOf(files, path) ?? '');
}

/** `read` is told of each file that a load takes. */
export function assetsOf(files: UserFiles, read?: (file: UserFile) => void): AssetManager {
  const assets = new AssetManager();
  registerLoaders(assets);
  return assets.registerLocator({
    async locate(path: string): Promise<Uint8Array | undefined> {
      const file = findFile(files, path);
      if (file) read?.(file);
      // A loader may keep or change what it is given.
      return file?.bytes.slice();
    },
    describe: (): string => 'the files that were dropped on the editor',
  });
}
