// `TextDecoder` does the decoding. Detectors such as chardet guess from statistics, and so can misread short files.
// This chooses among three encodings by fixed rules, and should gain no more.

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. What is neither is read as Latin-1 (Windows-1252). */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Without a mark, UTF-16 shows by the zero half of its first character, which is ASCII in every format that we read.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return decode('utf-16le', bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return decode('utf-16be', bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const marked = first === 0xef && second === 0xbb;
    return decode(marked ? 'utf-8' : 'windows-1252', bytes);
  }
}

function decode(encoding: string, bytes: Uint8Array): string {
  return new TextDecoder(encoding).decode(bytes);
}
