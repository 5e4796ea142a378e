import type { MaterialDef } from '../data/material/material-def.js';
import type { ShaderFiles } from '../data/material/shader-files.js';
import type { SamplerOptions } from '../data/texture/sampling.js';
import type { Texture } from '../data/texture/texture.js';

/** What reading a material file needs of an `AssetManager`: the files that it names, and somewhere to warn. */
export interface MaterialAssets extends ShaderFiles {
  loadMaterialDef(path: string): Promise<MaterialDef>;
  loadTexture(path: string, options: TextureValueOptions): Promise<Texture>;
  warn(message: string): void;
}

/** What the words before a texture's path can set. */
export interface TextureValueOptions extends SamplerOptions {
  readonly flipY?: boolean;
}
