import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { repository } from '../workspace.js';

// Vite would spend seconds turning the 20 MB of JSON into a module.
const data = createRequire(import.meta.url)('@mdn/browser-compat-data');

/** Versions by MDN's name for a browser. */
export type Browsers = Record<string, string>;

/** The first table of docs/browsers.md, so that the page and the check cannot differ. */
export function oldestBrowsers(): { all: Browsers; withWebGpu: Browsers } {
  const page = readFileSync(join(repository, 'docs/browsers.md'), 'utf8');
  const rows = [...page.matchAll(/^\| ([\w ]+) \| ([\d.]+) \| ([\d.]+|None) \|$/gm)];
  const idOf = (name) => Object.keys(data.browsers).find((id) => data.browsers[id].name === name);
  const column = (index) =>
    Object.fromEntries(rows.filter((row) => row[index] !== 'None').map((row) => [idOf(row[1]), row[index]]));
  return { all: column(2), withWebGpu: column(3) };
}

/** MDN's entry for a path such as `api.AbortSignal.any_static`. */
export function entryOf(path: string) {
  const entry = path.split('.').reduce((parent, key) => (Object.hasOwn(parent ?? {}, key) ? parent[key] : null), data);
  return entry?.__compat;
}

const isAtMost = (a: string, b: string) => a.replace(/^≤|\.0$/, '').localeCompare(b, 'en', { numeric: true }) <= 0;

/** The browsers that lack a feature, such as `Safari 16`. Partial support counts, but not behind a flag or a prefix. */
export function lacking(path: string, browsers: Browsers): string[] {
  const { support } = entryOf(path);
  const holds = ({ version_added: added, version_removed: removed, flags, prefix, alternative_name: alias }, version) =>
    /\d/.test(added) &&
    isAtMost(added, version) &&
    !(removed && isAtMost(removed, version)) &&
    !(flags ?? prefix ?? alias);
  return Object.entries(browsers)
    .filter(([id, version]) => ![support[id] ?? []].flat().some((statement) => holds(statement, version)))
    .map(([id, version]) => `${data.browsers[id].name} ${version}`);
}

/** For each name of a global or of a member, the paths of all that MDN lists under it. */
export const pathsByName = new Map<string, string[]>();
for (const [root, owners] of Object.entries({ api: data.api, 'javascript.builtins': data.javascript.builtins })) {
  const add = (name, path) => pathsByName.set(name, [...(pathsByName.get(name) ?? []), path]);
  for (const [owner, members] of Object.entries(owners)) {
    add(owner, `${root}.${owner}`);
    for (const member of Object.keys(members)) {
      if (member !== '__compat' && member !== owner) add(member.replace(/_static$/, ''), `${root}.${owner}.${member}`);
    }
  }
}
