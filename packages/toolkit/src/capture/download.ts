/** Long enough for any browser to have begun reading the file. */
const KEEP_URL_MS = 60_000;

/** Has the browser save a file, as if a link to it were clicked. */
export function download(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
}
