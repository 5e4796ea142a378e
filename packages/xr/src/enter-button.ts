import { labelOf, type XRMode } from './session/support.js';
import type { XRAppState } from './session/xr-app-state.js';

/** Options for `createEnterButton`. */
export interface EnterButtonOptions {
  /** `immersive-vr` by default. */
  readonly mode?: XRMode;
  /** Removes the element and its listeners when it aborts. `engine.signal` is a good choice. */
  readonly signal?: AbortSignal;
}

/**
 * Creates a button that enters and leaves a session, and shows the reason when it cannot. It is a `span` of the class
 * `xr-enter`, with no style of its own. `data-state` is `checking`, `ready`, `entering`, `presenting`, or the reason of
 * an `XRError`.
 */
export function createEnterButton(xr: XRAppState, options: EnterButtonOptions = {}): HTMLElement {
  const { mode = 'immersive-vr', signal } = options;
  const element = Object.assign(document.createElement('span'), { className: 'xr-enter' });
  const button = Object.assign(document.createElement('button'), { type: 'button' });
  const note = document.createElement('span');
  note.setAttribute('role', 'status');
  element.append(button, ' ', note);

  const show = (state: string, enabled: boolean, message = ''): void => {
    element.dataset.state = state;
    button.textContent = `${state === 'presenting' ? 'Leave' : 'Enter'} ${labelOf(mode)}`;
    button.disabled = !enabled;
    note.textContent = message;
  };
  let checks = 0;
  const check = async (): Promise<void> => {
    const turn = ++checks;
    const error = await xr.whyNot(mode);
    if (turn !== checks) return;
    if (xr.mode === mode) show('presenting', true);
    else show(error?.reason ?? 'ready', !error, error?.message);
  };
  const press = async (): Promise<void> => {
    if (xr.mode === mode) return xr.exit();
    checks++;
    show('entering', false);
    // The user may change their mind, so the button stays usable after a refusal.
    await xr.enter(mode).catch((error) => show(error.reason ?? 'failed', true, error.message));
  };

  show('checking', false);
  void check();
  button.addEventListener('click', press);
  globalThis.navigator.xr?.addEventListener('devicechange', check, { signal });
  // After an exit, check again only once the other listeners have run, because one may remove an emulator.
  const stops = [xr.on('enter', check), xr.on('exit', () => queueMicrotask(check))];
  signal?.addEventListener('abort', () => {
    for (const stop of stops) stop();
    element.remove();
  });
  return element;
}
