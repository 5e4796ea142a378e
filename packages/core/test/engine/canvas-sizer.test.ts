import { expect, onTestFinished, test, vi } from 'vitest';
import { CanvasSizer } from '../../src/engine/canvas-sizer.js';

/** A canvas of 40.2 × 30 CSS pixels at a ratio of 2, and a way to have the browser report its box. */
function observed() {
  let listener = (_entries) => {};
  class ResizeObserver {
    constructor(callback) {
      listener = callback;
    }
    observe() {}
  }
  const ResizeObserverEntry = { prototype: { devicePixelContentBoxSize: undefined } };
  const defaultView = { devicePixelRatio: 2, ResizeObserver, ResizeObserverEntry };
  const canvas = { width: 300, height: 150, clientWidth: 40, clientHeight: 30, ownerDocument: { defaultView } };
  const style = {
    writingMode: 'horizontal-tb',
    getPropertyValue: (name) => ({ width: '40.2px', height: '30px' })[name],
  };
  vi.stubGlobal('getComputedStyle', () => style);
  onTestFinished(() => void vi.unstubAllGlobals());
  const sizer = new CanvasSizer(canvas, Infinity);
  sizer.observe();
  return (entry, maxPixelRatio = Infinity) => {
    sizer.update(4096);
    sizer.maxPixelRatio = maxPixelRatio;
    listener([entry]);
    sizer.update(4096);
    return [canvas.width, canvas.height, sizer.pixelRatio];
  };
}

const box = (inlineSize, blockSize) => ({ devicePixelContentBoxSize: [{ inlineSize, blockSize }] });

test.each([
  ['is taken, for only the browser knows how the box is snapped', box(81, 60), Infinity, [81, 60, 2]],
  ['is not there in Safari', {}, Infinity, [80, 60, 2]],
  ['is ignored under device emulation', box(40, 30), Infinity, [80, 60, 2]],
  ['does not apply below the ratio of the display', box(81, 60), 1.99, [80, 60, 1.99]],
])('the size in device pixels %s', (_, entry, maxPixelRatio, expected) => {
  expect(observed()(entry, maxPixelRatio)).toEqual(expected);
});
