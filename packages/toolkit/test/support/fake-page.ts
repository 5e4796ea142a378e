import { getEventListeners, setMaxListeners } from 'node:events';

// Node warns of more than ten listeners on one `AbortSignal`. Browsers have no such limit.
setMaxListeners(0);

const EVENTS =
  'blur keydown keyup pointerdown pointermove pointerup pointercancel pointerout click wheel contextmenu touchmove';

/** Just enough of an element: it has a tag, and its events bubble. */
export class FakeElement extends EventTarget {
  readonly captured: number[] = [];

  constructor(
    readonly localName: string,
    readonly parent: FakeElement | FakePage,
  ) {
    super();
  }

  get ownerDocument(): FakePage {
    return this.parent instanceof FakePage ? this.parent : this.parent.ownerDocument;
  }

  getRootNode() {
    return this.ownerDocument;
  }

  matches(selectors: string) {
    return selectors.split(', ').includes(this.localName);
  }

  setPointerCapture(id: number) {
    this.captured.push(id);
  }

  async requestPointerLock() {
    if (this.ownerDocument.refusesLock) throw new DOMException('Too soon.', 'SecurityError');
    this.ownerDocument.pointerLockElement = this;
  }

  /** Returns whether the browser's default action was prevented. */
  send(type: string, fields = {}) {
    const path = [];
    for (let at = this; at; at = at.parent) path.push(at);
    const event = new Event(type, { cancelable: true });
    for (const [key, value] of Object.entries({ target: this, composedPath: () => path, ...fields })) {
      Object.defineProperty(event, key, { value });
    }
    for (const each of path) each.dispatchEvent(event);
    return event.defaultPrevented;
  }
}

export class FakePage extends EventTarget {
  readonly defaultView = new EventTarget();
  pointerLockElement: FakeElement | null = null;
  refusesLock = false;

  exitPointerLock() {
    this.pointerLockElement = null;
  }
}

export function countListeners(...targets: EventTarget[]) {
  return targets.flatMap((target) => EVENTS.split(' ').flatMap((type) => getEventListeners(target, type))).length;
}
