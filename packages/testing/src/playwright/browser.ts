/// <reference types="node" />
import { spawnSync } from 'node:child_process';
import { accessSync, constants, existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium, type LaunchOptions } from '@playwright/test';

const OS_RELEASE = '/etc/os-release';
const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

const SWIFTSHADER_FLAGS = [
  '--use-webgpu-adapter=swiftshader',
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  // Without these two, a WebGPU device is lost as soon as it draws to a canvas.
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
];

const DISABLED_FEATURES = [
  // Chromium would load these parts of its own interface for each test, which takes longer than most tests do.
  'InitialWebUI',
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  // This list replaces Playwright's own, so it repeats those that keep the browser off the network.
  'AimEnabled',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PreconnectToSearch',
  'DestroyProfileOnBrowserClose',
  'PaintHolding',
];

const COMMON_FLAGS = [
  '--enable-unsafe-webgpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  `--disable-features=${DISABLED_FEATURES.join()}`,
];

/** `findBrowser` could not find or install a Chromium. */
export class BrowserNotFoundError extends Error {
  override name = 'BrowserNotFoundError';
}

/** What the search for a browser may look at and do. */
export interface BrowserHost {
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly isRoot: boolean;
  /** The Linux distribution's ID, such as `debian`. */
  readonly distribution: string | undefined;
  /** Where Playwright keeps its own Chromium, installed or not. */
  readonly playwrightBrowser: string;
  /** Runs a command to its end. */
  run(command: string, args: readonly string[]): void;
}

function thisMachine(): BrowserHost {
  return {
    env: process.env,
    isRoot: process.getuid?.() === 0,
    distribution: existsSync(OS_RELEASE) ? /^ID=(.*)$/m.exec(readFileSync(OS_RELEASE, 'utf8'))?.[1] : undefined,
    playwrightBrowser: chromium.executablePath(),
    run: (command, args) => spawnSync(command, args, { stdio: ['ignore', 2, 2] }),
  };
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function onPath(commands: readonly string[], { env }: BrowserHost): string | undefined {
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  const suffix = process.platform === 'win32' ? '.exe' : '';
  return commands.flatMap((command) => folders.map((folder) => join(folder, command + suffix))).find(isExecutable);
}

function playwrightsOwn({ playwrightBrowser }: BrowserHost): string | undefined {
  return isExecutable(playwrightBrowser) ? playwrightBrowser : undefined;
}

/** Only on Debian itself: Ubuntu's package of that name is a stand-in for a snap. */
function installWithApt(host: BrowserHost): string | undefined {
  if (!host.isRoot || host.distribution !== 'debian') return undefined;
  host.run('apt-get', ['update']);
  host.run('apt-get', ['install', '--yes', '--no-install-recommends', 'chromium']);
  return onPath(COMMANDS, host);
}

function installWithPlaywright(host: BrowserHost): string | undefined {
  const cli = createRequire(import.meta.url).resolve('@playwright/test/cli');
  // Only root can add the system libraries that the browser needs.
  const libraries = host.isRoot && host.distribution === 'ubuntu' ? ['--with-deps'] : [];
  host.run(process.execPath, [cli, 'install', ...libraries, '--no-shell', 'chromium']);
  return playwrightsOwn(host);
}

/** Returns the path of a Chromium: the one in `ENGINE_BROWSER`, else one on `PATH`, else one that it installs. */
export function findBrowser(host: BrowserHost = thisMachine()): string {
  const setting = host.env.ENGINE_BROWSER;
  if (setting) {
    const chosen = isExecutable(setting) ? setting : onPath([setting], host);
    if (chosen) return chosen;
    throw new BrowserNotFoundError(
      `ENGINE_BROWSER is "${setting}", which is not an executable file. Correct it, or unset it to search PATH.`,
    );
  }
  const found = onPath(COMMANDS, host) ?? playwrightsOwn(host) ?? installWithApt(host) ?? installWithPlaywright(host);
  if (found) return found;
  throw new BrowserNotFoundError(
    `No browser for the tests: none of ${COMMANDS.join(', ')} is on PATH, and installing one failed. ` +
      'Install Chromium or Chrome (on Debian: sudo apt-get install chromium), then put it on PATH or set ' +
      'ENGINE_BROWSER to its executable.',
  );
}

/** Playwright's launch options for both backends: on the SwiftShader software rasteriser, unless `hardware`. */
export function launchOptions({ hardware = false }: { hardware?: boolean } = {}): LaunchOptions {
  return {
    executablePath: findBrowser(),
    args: [...COMMON_FLAGS, ...(hardware ? ['--enable-gpu'] : SWIFTSHADER_FLAGS)],
  };
}
