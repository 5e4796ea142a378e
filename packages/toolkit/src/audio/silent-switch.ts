/** Safari's Audio Session API. No other browser has one, and none obeys a silent switch. */
type WithSession = { readonly audioSession?: { type: string } } | undefined;

let claims = 0;
let typeBefore = 'auto';

/** Has the whole page heard with an iPhone's silent switch on. Returns a function that takes that back. */
export function ignoreSilentSwitch(): () => void {
  const session = (globalThis.navigator as WithSession)?.audioSession;
  if (!session) return (): void => {};
  if (claims++ === 0) typeBefore = session.type;
  session.type = 'playback';
  return (): void => {
    if (--claims === 0) session.type = typeBefore;
  };
}
