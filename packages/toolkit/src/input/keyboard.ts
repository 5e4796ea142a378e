import type { Signals } from './signals.js';

/** Key codes are the only sources that start with a capital. */
const KEYS = /^[A-Z]/;

/** Reports keys that reach `target`, except those meant for a form field or for the browser. */
export function listenToKeyboard(target: EventTarget, page: Document, signals: Signals, signal: AbortSignal): void {
  const press = (event: KeyboardEvent): void => {
    if (isForField(event) || isShortcut(event, signals)) return;
    if (signals.hold(event.code, 1)) event.preventDefault();
  };
  const release = ({ code }: KeyboardEvent): void => {
    // A form's autofill sends key events that have no code.
    if (!code) return;
    signals.hold(code, 0);
    // macOS reports no release of a key that was let go while Command was held.
    if (code.startsWith('Meta')) signals.releaseAll(KEYS);
  };
  target.addEventListener('keydown', press as EventListener, { signal });
  // Releases are captured on the page, so they arrive even if the focus has moved or a listener stops the event.
  page.addEventListener('keyup', release, { signal, capture: true });
}

function isForField(event: KeyboardEvent): boolean {
  // The path also leads into open shadow trees.
  const [element] = event.composedPath() as Partial<HTMLElement>[];
  if (event.isComposing || element.isContentEditable || element.matches?.('input, textarea, select')) return true;
  return /^(Space|Enter|NumpadEnter)$/.test(event.code) && element.matches?.('button, a[href], summary') === true;
}

/** A modifier that is mapped is just another key. */
function isShortcut({ ctrlKey, metaKey, altKey }: KeyboardEvent, signals: Signals): boolean {
  return (
    (ctrlKey && !signals.uses(/^Control/)) || (metaKey && !signals.uses(/^Meta/)) || (altKey && !signals.uses(/^Alt/))
  );
}
