import { decodeText } from './decode-text.js';

const LOOKED_AT = 4096;
/** Matches what may precede the first element in HTML or XML. A long comment may end beyond the bytes examined. */
const PROLOG = /^(\s|<\?[^>]*>|<!--[\s\S]*?(-->|$))*/;
/** Elements that an HTML page or fragment starts with. `font` is left out, because it is the root of an XML font. */
const HTML_ELEMENT =
  /^<(a|article|b|base|body|br|center|div|em|footer|form|h[1-6r]|head|header|i|iframe|img|link|main|meta|nav|noscript|ol|p|pre|script|section|span|strong|style|table|template|title|ul)[\s/>]/i;

/**
 * Many servers answer every unknown path with a page, and with success. Some also call any file of an unknown kind
 * `text/html`, so the content has the last word.
 */
export function isFallbackPage({ headers }: Response, bytes: Uint8Array): boolean {
  const text = decodeText(bytes.subarray(0, LOOKED_AT));
  const start = text.replace(PROLOG, '');
  if (/^<(!doctype\s+html|html)/i.test(start)) return true;
  const calledHtml = /^(text\/html|application\/xhtml)/i.test(headers.get('content-type') ?? '');
  return calledHtml && (HTML_ELEMENT.test(start) || (start === '' && text.includes('<')));
}
