/** Files of the Noto fonts (SIL Open Font License), from their Fontsource packages. The bundler copies them to the site. */
export const notoFiles = (): string[] =>
  [
    new URL('../node_modules/@fontsource/noto-sans/files/noto-sans-latin-400-normal.woff2', import.meta.url),
    new URL('../node_modules/@fontsource/noto-sans/files/noto-sans-greek-400-normal.woff2', import.meta.url),
    new URL('../node_modules/@fontsource/noto-sans/files/noto-sans-cyrillic-400-normal.woff2', import.meta.url),
    new URL(
      '../node_modules/@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-400-normal.woff2',
      import.meta.url,
    ),
    new URL(
      '../node_modules/@fontsource/noto-sans-hebrew/files/noto-sans-hebrew-hebrew-400-normal.woff2',
      import.meta.url,
    ),
    new URL(
      '../node_modules/@fontsource/noto-sans-devanagari/files/noto-sans-devanagari-devanagari-400-normal.woff2',
      import.meta.url,
    ),
    new URL('../node_modules/@fontsource/noto-sans-thai/files/noto-sans-thai-thai-400-normal.woff2', import.meta.url),
    new URL(
      '../node_modules/@fontsource/noto-sans-sc/files/noto-sans-sc-chinese-simplified-400-normal.woff2',
      import.meta.url,
    ),
    new URL('../node_modules/@fontsource/noto-color-emoji/files/noto-color-emoji-9-400-normal.woff', import.meta.url),
  ].map(String);
