import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findBrowser } from '../src/playwright/browser.js';

/** A pretend machine: one folder as its PATH, and installers that put `installs[installer]` there. */
function machine({ files = [], installs = {}, isRoot = false, distribution = 'debian', setting = undefined }) {
  const folder = mkdtempSync(join(tmpdir(), 'a machine '));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const pathOf = (name) => join(folder, process.platform === 'win32' ? `${name}.exe` : name);
  const add = (name) => writeFileSync(pathOf(name), '', { mode: 0o755 });
  files.forEach(add);
  const ran = [];
  const run = (command, args) => {
    const installer = command === 'apt-get' ? `apt-get ${args[0]}` : 'playwright';
    ran.push(installer);
    if (installs[installer]) add(installs[installer]);
  };
  return {
    env: { PATH: folder, ENGINE_BROWSER: setting },
    isRoot,
    distribution,
    playwrightBrowser: pathOf('own'),
    run,
    ran,
    pathOf,
  };
}

test.each([
  ['the setting first', { files: ['chromium', 'mine'], setting: 'mine' }, 'mine', []],
  ['then PATH', { files: ['google-chrome', 'own'] }, 'google-chrome', []],
  ["then Playwright's own", { files: ['own'] }, 'own', []],
  [
    "then Debian's package, as root",
    { isRoot: true, installs: { 'apt-get install': 'chromium' } },
    'chromium',
    ['apt-get update', 'apt-get install'],
  ],
  ["else Playwright's download", { installs: { playwright: 'own' } }, 'own', ['playwright']],
  ['also on Ubuntu', { isRoot: true, distribution: 'ubuntu', installs: { playwright: 'own' } }, 'own', ['playwright']],
])('%s', (_, options, found, ran) => {
  const host = machine(options);
  expect(findBrowser(host)).toBe(host.pathOf(found));
  expect(host.ran).toEqual(ran);
});

test('a wrong setting is an error, not a reason to look further', () => {
  expect(() => findBrowser(machine({ files: ['chromium'], setting: 'typo' }))).toThrow('ENGINE_BROWSER is "typo"');
});

test('with no browser to be had, it says what to do', () => {
  const host = machine({});
  expect(() => findBrowser(host)).toThrow(/Install Chromium.*ENGINE_BROWSER/);
  expect(host.ran).toEqual(['playwright']);
});
