import type { Engine } from '@engine/core';
import { createEnterButton, type XRAppState, type XRMode } from '@engine/xr';

/** Lays an enter button over the canvas and, for visitors who have no device, one that starts an emulator. */
export function offerToEnter(engine: Engine, xr: XRAppState, mode: XRMode): void {
  const canvas = engine.canvas as HTMLCanvasElement;
  if (!canvas.parentElement) return;
  const { signal } = engine;
  const emulate = Object.assign(document.createElement('button'), { textContent: 'Try the emulator', hidden: true });
  emulate.addEventListener('click', () => {
    import('./emulator.js').then((code) => code.emulate(xr, mode)).catch((error) => emulate.replaceWith(error.message));
  });
  void xr.whyNot(mode).then((reason) => Object.assign(emulate, { hidden: !reason }));

  const bar = document.createElement('div');
  bar.style.cssText = 'position: absolute; z-index: 1; margin: 8px; padding: 4px 8px; color: white; background: #000a';
  bar.append(createEnterButton(xr, { mode, signal }), ' ', emulate);
  // The camera's control would capture the pointer, and with it the click.
  bar.addEventListener('pointerdown', (event) => event.stopPropagation());
  canvas.before(bar);
  // The emulator borrows the canvas, and puts it back as its parent's last child.
  xr.on('exit', () => setTimeout(() => bar.after(canvas)));
  signal.addEventListener('abort', () => bar.remove());
}
