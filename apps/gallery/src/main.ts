import type { LoadProgress } from '@engine/core';
import type { FileLocator } from '@engine/loaders';
import { highlight } from 'sugar-high';
import { catalog, type Entry, OPENING_EXAMPLE } from './catalog.js';
import { addMessage, find } from './dom.js';
import { Stage } from './stage.js';
import { listenForFiles } from './user-files.js';
import { BACKENDS, type Backend } from './view.js';

const stage = new Stage(find('#stage'));
const notice = find('#notice');
const progress = find<HTMLProgressElement>('#progress');
const links = new Map([...catalog.keys()].map((name) => [name, document.createElement('a')]));

/** The user's own model, which is shown in place of the address's example. */
let model: Entry | undefined;
/** Aborted by the user's next choice, so that a slow load cannot override it. */
let choice = new AbortController();

function addressWith(key: string, value: string): string {
  const url = new URL(location.href);
  url.searchParams.set(key, value);
  return url.href;
}

async function showSource({ fileName, loadSource }: Entry): Promise<void> {
  const heading = find('#source-name');
  heading.textContent = fileName;
  const source = await loadSource();
  // The highlighter escapes the text, and it is only ever given the gallery's own source.
  if (heading.textContent === fileName) find('#source').innerHTML = highlight(source);
}

/** Makes the page show what its address says. */
function render(): void {
  const query = new URLSearchParams(location.search);
  const name = query.get('example') ?? OPENING_EXAMPLE;
  const all = Object.keys(BACKENDS) as Backend[];
  const only = all.find((backend) => backend === query.get('backend'));
  const entry = model ?? catalog.get(name) ?? [...catalog.values()][0];
  if (!model && !catalog.has(name)) addMessage(notice, `There is no example "${name}".`);

  find<HTMLInputElement>(`#backends [value=${only ?? 'both'}]`).checked = true;
  for (const [linked, link] of links) {
    link.href = addressWith('example', linked);
    link.ariaCurrent = catalog.get(linked) === entry ? 'page' : null;
  }
  document.title = `${entry.example.title} · Engine gallery`;
  find('#title').textContent = entry.example.title;
  find('#description').textContent = entry.example.description;
  Promise.all([stage.show(entry.example, only ? [only] : all), showSource(entry)]).catch((error) =>
    addMessage(notice, error),
  );
}

function beginChoice(): AbortSignal {
  choice.abort();
  choice = new AbortController();
  notice.replaceChildren();
  progress.hidden = true;
  return choice.signal;
}

function showExample(): void {
  beginChoice();
  model = undefined;
  render();
}

/** A model that fails to load leaves the stage as it was. */
async function showModel(files: Promise<FileLocator>): Promise<void> {
  const signal = beginChoice();
  const report = (message: unknown): void => {
    if (!signal.aborted) addMessage(notice, message);
  };
  const onProgress = ({ loaded, total }: LoadProgress): void => {
    // Decoding follows the last byte, so the bar stops short of its end.
    if (!signal.aborted && total > 0) progress.value = (0.9 * loaded) / total;
  };
  progress.removeAttribute('value');
  progress.hidden = false;
  try {
    const { viewModel } = await import('./model-viewer.js');
    const example = await viewModel(await files, report, { signal, onProgress });
    if (signal.aborted) return;
    const loadSource = async (): Promise<string> => (await import('./model-viewer.ts?raw')).default;
    model = { example, fileName: 'model-viewer.ts', loadSource };
    render();
  } catch (error) {
    report(error);
  } finally {
    if (!signal.aborted) progress.hidden = true;
  }
}

for (const [name, link] of links) {
  link.textContent = catalog.get(name)?.example.title ?? name;
  link.addEventListener('click', (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    history.pushState(null, '', link.href);
    showExample();
  });
  find('#examples').append(link);
}
find('#backends').addEventListener('change', ({ target }) => {
  history.replaceState(null, '', addressWith('backend', (target as HTMLInputElement).value));
  render();
});
addEventListener('popstate', showExample);
listenForFiles(showModel);
render();
