import { addMessage, find } from './dom.js';
import type { Example } from './example.js';
import { catalog, OPENING_EXAMPLE } from './list/catalog.js';
import { ExampleList } from './list/example-list.js';
import { createSandbox } from './sandbox/frame.js';
import { SourcePane } from './source/source-pane.js';
import { ALL_BACKENDS, type Backend } from './stage/backends.js';
import { Stage } from './stage/stage.js';
import { UserModels } from './viewer/user-models.js';

const { classList } = document.body;
const query = (): URLSearchParams => new URLSearchParams(location.search);
const notice = find('#notice');
const stage = new Stage(find('#stage'));
const list = new ExampleList(find('#examples'), (name) => {
  history.pushState(null, '', addressWith('example', name));
  navigate();
});
const source = new SourcePane(find('#source'), { run: runEdited, revert: navigate });
const models = new UserModels(() => {
  // The model gets an entry of its own in the history, so that Back returns to the example before it.
  if (!history.state?.showsModel) history.pushState({ showsModel: true }, '');
  render();
});

/** The files of the edited example, while that is what runs. */
let edited: Map<string, string> | undefined;

function addressWith(key: string, value: string): string {
  const url = new URL(location.href);
  url.searchParams.set(key, value);
  return url.href;
}

/** In a page of the manual, one backend is enough, whichever works. */
function wantedBackends(): readonly Backend[] | undefined {
  const only = ALL_BACKENDS.filter((backend) => backend === query().get('backend'));
  if (only.length > 0) return only;
  return query().has('embed') ? undefined : ALL_BACKENDS;
}

/** The user's own model has no name. */
function current(): { example: Example; name?: string } {
  if (history.state?.showsModel && models.example) return { example: models.example };
  const name = query().get('example') ?? OPENING_EXAMPLE;
  if (!catalog.has(name)) addMessage(notice, `There is no example "${name}".`);
  return catalog.get(name) ?? [...catalog.values()][0];
}

function setPane(pane: 'listing' | 'coding', isOpen: boolean): void {
  classList.toggle(pane, isOpen);
  find(pane === 'listing' ? '#toggle-list' : '#toggle-source').setAttribute('aria-expanded', String(isOpen));
}

function showSource(): void {
  const { name } = current();
  if (classList.contains('coding')) source.show(name && `${name}.ts`);
}

function showStage(): void {
  const backends = wantedBackends();
  const chosen = backends?.length === 1 ? backends[0] : 'both';
  for (const button of find('#backends').querySelectorAll('button'))
    button.setAttribute('aria-pressed', String(button.value === chosen));
  const { example, name } = current();
  list.update(name, (linked) => addressWith('example', linked));
  setPane('listing', false);
  if (edited) stage.replaceWith(createSandbox({ files: edited, backends }));
  else stage.show(example, backends).catch((error) => addMessage(notice, error));
}

/** Makes the page show what its address and its entry in the history say. */
function render(): void {
  const { example, name } = current();
  document.title = `${example.title} · Engine gallery`;
  find('#title').textContent = example.title;
  find('#description').textContent = example.description;
  models.showChoice(!name);
  edited = undefined;
  showStage();
  showSource();
}

function navigate(): void {
  models.cancel();
  render();
}

function runEdited(files: Map<string, string>): void {
  edited = files;
  showStage();
  find('#stage').scrollIntoView({ block: 'nearest' });
}

find('#backends').addEventListener('click', ({ target }) => {
  if (!(target instanceof HTMLButtonElement)) return;
  history.replaceState(history.state, '', addressWith('backend', target.value));
  showStage();
});
find('#toggle-list').addEventListener('click', () => setPane('listing', !classList.contains('listing')));
find('#toggle-source').addEventListener('click', () => {
  setPane('listing', false);
  setPane('coding', !classList.contains('coding'));
  showSource();
  find('#source').scrollIntoView({ block: 'nearest' });
});
addEventListener('popstate', navigate);
classList.toggle('embedded', query().has('embed'));
render();
