declare module 'color-name' {
  /** sRGB, from 0 to 255. */
  const colors: Readonly<Record<string, readonly [number, number, number]>>;
  export default colors;
}
