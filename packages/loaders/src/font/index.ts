import type { AssetInfo, AssetLoader, BitmapFont } from '@engine/core';

/** AngelCode bitmap fonts, as text, XML or binary. */
export const fontLoader: AssetLoader<BitmapFont> = {
  extensions: ['fnt'],
  type: 'font',
  signature: /^BMF|^[ \t]*(info face|common lineHeight)=|<font>/m,
  load: async (file: AssetInfo): Promise<BitmapFont> => (await import('./load-font.js')).loadFont(file),
};
