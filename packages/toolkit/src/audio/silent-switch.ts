/** Safari's Audio Session API. No other browser has one, and none obeys a silent switch. */
type WithSession = { readonly audioSession?: { type: string } } | undefined;

let claims = 0;
let typeBefore = 'auto';

/** Makes the whole page audible while an iPhone's silent switch is on. Returns a function that undoes that. */
export function ignoreSilentSwitch(): () => void {
  const session = (globalThis.navigator as WithSession)?.audioSession;
  if (!session) return (): void => {};
  if (claims++ === 0) typeBefore = session.type;
  session.type = 'playback';
  return (): void => {
    if (--claims === 0) session.type = typeBefore;
  };
}
