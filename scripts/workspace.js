// These scripts run before anything is installed, so they are plain JavaScript and use only Node's own modules.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const repository = fileURLToPath(new URL('..', import.meta.url));
const tools = join(repository, '.tools');
const pnpmFolder = join(tools, 'node_modules', 'pnpm');

/** @param {string} folder */
export function manifestIn(folder) {
  const path = join(folder, 'package.json');
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {};
}

/** @param {string} message */
export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

function checkNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) return;
  fail(`Vite needs Node 20.19 or later in the 20 series, or 22.12 or later. This is ${process.version}: update it.`);
}

function installPnpm() {
  const version = manifestIn(repository).packageManager.split('@')[1];
  if (manifestIn(pnpmFolder).version === version) return;
  console.log(`Installing pnpm ${version} into .tools`);
  mkdirSync(tools, { recursive: true });
  writeFileSync(join(tools, 'package.json'), JSON.stringify({ private: true, dependencies: { pnpm: version } }));
  // On Windows npm needs a shell, so the command holds no path that would have to be quoted.
  const command = 'npm install --prefix . --no-package-lock --no-audit --no-fund';
  if (spawnSync(command, { cwd: tools, shell: true, stdio: 'inherit' }).status !== 0) {
    fail(`npm could not install pnpm ${version}. Check that npm can reach its registry.`);
  }
}

/**
 * Runs the pinned pnpm, and ends the process if it fails.
 * @param {string[]} args
 * @param {string} folder Relative to the repository.
 * @param {'inherit' | 'ignore'} output What becomes of all that it prints, apart from errors.
 */
export function pnpm(args, folder = '.', output = 'inherit') {
  const cli = join(pnpmFolder, 'bin', 'pnpm.cjs');
  const { status } = spawnSync(process.execPath, [cli, ...args], {
    cwd: join(repository, folder),
    stdio: ['inherit', output, 'inherit'],
  });
  if (status !== 0) process.exit(status ?? 1);
}

/** Installs the pinned pnpm and the locked dependencies. Quick when they are there already. */
export function install() {
  checkNode();
  installPnpm();
  // Turborepo looks for pnpm on PATH.
  process.env.PATH = join(tools, 'node_modules', '.bin') + delimiter + process.env.PATH;
  process.env.TURBO_TELEMETRY_DISABLED = '1';
  pnpm(['install', '--frozen-lockfile', '--prod=false', '--config.confirm-modules-purge=false']);
}

/** @param {string[]} args Tasks of turbo.json, and options. */
export function turbo(...args) {
  pnpm(['exec', 'turbo', 'run', ...args]);
}
