import type { Engine } from '@engine/core';
import type { XROptions } from './options.js';
import { alreadyRunning, checkBrowser, explainRefusal, XRError, type XRMode } from './support.js';

/** Elements of an overlay whose taps do not count as a select. */
const CONTROLS = 'a, button, input, label, select, textarea, summary, [role=button], [tabindex]';

/** The life of one session, from the request to its end. It can be ended at any point of that, by either side. */
export class Visit {
  /** Resolves once it has ended, and is no longer being set up. Never rejects. */
  closed: Promise<void> = Promise.resolve();
  readonly #life = new AbortController();
  readonly #request: (signal: AbortSignal) => Promise<XRSession>;
  readonly #after: Promise<void>;

  /** It is set up only after the previous visit has restored the page. */
  constructor(before: Visit | undefined, request: (signal: AbortSignal) => Promise<XRSession>, after: Promise<void>) {
    if (before && !before.signal.aborted) throw alreadyRunning();
    this.#request = request;
    this.#after = after.catch(() => {});
  }

  /** Aborts as it ends. */
  get signal(): AbortSignal {
    return this.#life.signal;
  }

  end(): void {
    this.#life.abort(new XRError('failed', 'The session was ended before it had started.'));
  }

  /** The session is requested at once, while the click still counts as user activation. */
  open(setUp: (session: XRSession) => Promise<void>): Promise<void> {
    const { signal } = this;
    const requested = this.#request(signal);
    const opened = requested.then(async (session) => {
      session.addEventListener('end', () => this.end(), { signal });
      await this.#after;
      signal.throwIfAborted();
      await setUp(session);
    });
    const ended = new Promise((resolve) => signal.addEventListener('abort', resolve));
    // A session that the system has ended refuses to end again.
    const shutDown = ended.then(async () => (await requested).end()).catch(() => {});
    this.closed = Promise.all([opened.catch(() => this.end()), shutDown, this.#after]).then(() => {});
    return opened;
  }
}

/** Asks for the features that the options and the engine's states name. */
export async function requestSession(
  engine: Engine,
  mode: XRMode,
  { referenceSpace = 'local-floor', hands = true, domOverlay, requiredFeatures = [], optionalFeatures = [] }: XROptions,
  signal: AbortSignal,
): Promise<XRSession> {
  const lacking = checkBrowser(mode);
  if (lacking) throw lacking;
  const ofStates = [...engine.states].flatMap(
    (state) => (state as { featuresFor?(mode: XRMode): readonly string[] }).featuresFor?.(mode) ?? [],
  );
  const root = mode === 'immersive-ar' ? domOverlay : undefined;
  const wanted = [referenceSpace, ...(hands ? ['hand-tracking'] : []), ...(root ? ['dom-overlay'] : [])];
  const init: XRSessionInit = {
    // Every device supports these two, if necessary by estimating the floor's height.
    requiredFeatures: [referenceSpace === 'local' ? 'local' : 'local-floor', ...requiredFeatures],
    optionalFeatures: [...new Set([...wanted, ...ofStates, ...optionalFeatures])],
    ...(root && { domOverlay: { root } }),
  };
  const keepFromScene = (event: Event): void => {
    const path = event.composedPath();
    const inside = path.slice(0, path.indexOf(root as Element));
    if (inside.some((target) => (target as Element).matches?.(CONTROLS))) event.preventDefault();
  };
  root?.addEventListener('beforexrselect', keepFromScene, { signal });
  try {
    return await (navigator.xr as XRSystem).requestSession(mode, init);
  } catch (cause) {
    throw await explainRefusal(mode, requiredFeatures, cause);
  }
}

export function requestSpace(session: XRSession, { referenceSpace }: XROptions): Promise<XRReferenceSpace> {
  const usual = (): Promise<XRReferenceSpace> => session.requestReferenceSpace('local-floor');
  return referenceSpace ? session.requestReferenceSpace(referenceSpace).catch(usual) : usual();
}
