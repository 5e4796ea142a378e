/** The values of `KeyboardEvent.code` in the UI Events specification, other than those that end in a letter or a number. */
const NAMED = `Backquote Backslash BracketLeft BracketRight Comma Equal IntlBackslash IntlRo IntlYen Minus Period Quote
Semicolon Slash AltLeft AltRight Backspace CapsLock ContextMenu ControlLeft ControlRight Enter MetaLeft MetaRight ShiftLeft
ShiftRight Space Tab Convert KanaMode NonConvert Delete End Help Home Insert PageDown PageUp ArrowDown ArrowLeft ArrowRight
ArrowUp NumLock NumpadAdd NumpadBackspace NumpadClear NumpadClearEntry NumpadComma NumpadDecimal NumpadDivide NumpadEnter
NumpadEqual NumpadHash NumpadMemoryAdd NumpadMemoryClear NumpadMemoryRecall NumpadMemoryStore NumpadMemorySubtract
NumpadMultiply NumpadParenLeft NumpadParenRight NumpadStar NumpadSubtract Escape Fn FnLock PrintScreen ScrollLock Pause
BrowserBack BrowserFavorites BrowserForward BrowserHome BrowserRefresh BrowserSearch BrowserStop Eject LaunchApp1 LaunchApp2
LaunchMail MediaPlayPause MediaSelect MediaStop MediaTrackNext MediaTrackPrevious Power Sleep AudioVolumeDown AudioVolumeMute
AudioVolumeUp WakeUp Hyper Super Turbo Abort Resume Suspend Again Copy Cut Find Open Paste Props Select Undo Hiragana Katakana
Unidentified`;
const NUMBERED = /^(Key[A-Z]|(Digit|Numpad)\d|F[1-9]\d?|Lang[1-5])$/;

/** Other names for keys, from jME and from common usage. */
const OTHER_NAMES: Readonly<Record<string, string>> = {
  return: 'Enter',
  esc: 'Escape',
  spacebar: 'Space',
  back: 'Backspace',
  del: 'Delete',
  equals: 'Equal',
  grave: 'Backquote',
  apostrophe: 'Quote',
  capital: 'CapsLock',
  prior: 'PageUp',
  pgup: 'PageUp',
  next: 'PageDown',
  pgdn: 'PageDown',
};

const warned = new Set<string>();

/** This warns instead of throwing, because browsers have a few codes of their own. */
export function warnOfUnknownKey(code: string): void {
  if (NUMBERED.test(code) || NAMED.split(/\s/).includes(code) || warned.has(code)) return;
  warned.add(code);
  console.warn(`"${code}" is no standard KeyboardEvent.code, so it may never fire. ${suggestKey(code)}`);
}

/** The end of a message about a name that is no key's code. */
export function suggestKey(name: string): string {
  const code = codeFor(name);
  return code ? `Did you mean "${code}"?` : 'Use one such as KeyW, Digit1, Space or ShiftLeft.';
}

function codeFor(name: string): string | undefined {
  const plain = name
    .toLowerCase()
    .replace(/^(key|vk)(?=.)|[\s_-]/g, '')
    .replace('ctrl', 'control')
    .replace(/^([lr])menu$/, '$1alt')
    .replace(
      /^(l|r|left|right)(shift|control|alt|meta|bracket)$/,
      (_, side, key) => key + (side[0] === 'l' ? 'left' : 'right'),
    );
  if (Object.hasOwn(OTHER_NAMES, plain)) return OTHER_NAMES[plain];
  const last = plain.slice(-1).toUpperCase();
  if (/^(digit)?\d$/.test(plain)) return `Digit${last}`;
  if (/^num(pad)?\d$/.test(plain)) return `Numpad${last}`;
  if (/^[a-z]$/.test(plain)) return `Key${last}`;
  if (/^f[1-9]\d?$/.test(plain)) return plain.toUpperCase();
  const spellings = [plain, `arrow${plain}`, `${plain}left`, `numpad${plain}`];
  return NAMED.split(/\s/).find((code) => spellings.includes(code.toLowerCase()));
}
