/** Where a material definition's GLSL, and all that it imports, is read from. An `AssetManager` is one. */
export interface ShaderFiles {
  loadText(path: string): Promise<string>;
  /** Whether nothing takes the place of the engine's own file at this path. */
  leavesToStock(path: string): Promise<boolean>;
}
