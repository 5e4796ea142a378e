import type { JsonField } from '../json-field.js';

export function isDataUri(uri: string): boolean {
  return /^data:/i.test(uri);
}

/** Decoded here, not by `fetch`, which a page's content security policy may forbid. */
export function decodeDataUri(field: JsonField): Uint8Array {
  const uri = field.string();
  const comma = uri.indexOf(',');
  if (comma < 0) field.fail('is a data URI without a comma');
  let text = uri
    .slice(comma + 1)
    .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  try {
    if (/;base64$/i.test(uri.slice(0, comma))) text = atob(text);
  } catch {
    field.fail('is a data URI whose base64 is corrupt');
  }
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
