import { onTestFinished } from 'vitest';
import { setFontPlatform } from '../../src/index.js';

/** Fonts in which each code unit is half an em wide and draws nothing. `drawn` lists the texts that were asked for. */
export function useFakeFonts(addFont = async () => {}) {
  const drawn: string[] = [];
  const fonts: string[] = [];
  const createContext = () => ({
    canvas: {},
    set font(css) {
      fonts.push(css);
    },
    measureText(text) {
      const width = 64 * text.replaceAll('\u200c', '').length;
      const box = { actualBoundingBoxLeft: 0, actualBoundingBoxRight: width };
      return { width, ...box, actualBoundingBoxAscent: 96, actualBoundingBoxDescent: 0 };
    },
    fillText: (text) => drawn.push(text),
    getImageData: (_x, _y, width, height) => ({ data: new Uint8ClampedArray(4 * width * height) }),
    clearRect() {},
    setTransform() {},
    resetTransform() {},
  });
  setFontPlatform({ createContext, addFont });
  onTestFinished(() => setFontPlatform(undefined));
  return { drawn, fonts };
}
