import { create } from '../dom.js';

/** A button that holds a key down for as long as a finger or the mouse is on it. */
export function createKeyButton(label: string, code: string, canvas: HTMLCanvasElement): HTMLElement {
  // Whoever has a keyboard has the key itself.
  const button = create('button', { type: 'button', tabIndex: -1 }, label);
  const send = (type: string): boolean => canvas.dispatchEvent(new KeyboardEvent(type, { code, bubbles: true }));
  button.addEventListener('pointerdown', ({ pointerId }) => {
    button.setPointerCapture(pointerId);
    send('keydown');
  });
  button.addEventListener('lostpointercapture', () => send('keyup'));
  // The example keeps the focus, and a long press opens no menu.
  for (const type of ['mousedown', 'contextmenu']) button.addEventListener(type, (event) => event.preventDefault());
  return button;
}
