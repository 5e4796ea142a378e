// Copies `starter/` to a new folder, with the engine's packages as tarballs in its `vendor/`.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { pack } from './release.js';
import { fail, manifestIn, repository } from './workspace.js';

const USAGE = 'Usage: npm run create -- <new folder> [--react]';

/**
 * Checks the command's arguments before anything is built or written.
 * @param {string[]} args
 */
export function planProject(args) {
  const [path, ...others] = args.filter((arg) => arg !== '--react');
  if (!path || path.startsWith('-') || others.length > 0) fail(USAGE);
  // npm runs a script in the repository, wherever the user is.
  const folder = resolve(process.env.INIT_CWD ?? '.', path);
  const fromRepository = relative(repository, folder);
  if (fromRepository.split(sep)[0] !== '..' && !isAbsolute(fromRepository))
    fail(`${folder} is inside the engine's checkout. Choose a folder outside it, such as ../my-game.`);
  if (
    existsSync(folder) &&
    !(statSync(folder).isDirectory() && readdirSync(folder).every((name) => name[0] === '.' && name !== '.gitignore'))
  )
    fail(`${folder} is not an empty folder. Choose another, so that nothing is overwritten.`);
  return { folder, react: args.includes('--react') };
}

/** @param {{ folder: string, react: boolean }} plan */
export function createProject({ folder, react }) {
  for (const part of ['common', react ? 'react' : 'plain'])
    cpSync(join(repository, 'starter', part), folder, { recursive: true });
  // `@engine/node` brings 160 MB that a page has no use for.
  const dependencies = vendorPackages(folder, react ? ['node'] : ['node', 'react']);
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifestFor(dependencies, react), null, 2)}\n`);
  if (spawnSync('npm install --no-audit --no-fund', { cwd: folder, shell: true, stdio: 'inherit' }).status !== 0)
    fail(`The project is in ${folder}, but npm could not install its packages. Run "npm install" there.`);
  console.log(`\nThe project is ready. In ${folder}, run:\n\n  npm run dev\n  npm test\n`);
}

/**
 * @param {string} folder
 * @param {string[]} leftOut
 */
function vendorPackages(folder, leftOut) {
  pack(join(folder, 'vendor'));
  /** @type {Record<string, string>} */
  const dependencies = {};
  for (const each of readdirSync(join(repository, 'packages'))) {
    const { name, version } = manifestIn(join(repository, 'packages', each));
    const tarball = `vendor/engine-${each}-${version}.tgz`;
    if (leftOut.includes(each)) rmSync(join(folder, tarball));
    else dependencies[name] = `file:${tarball}`;
  }
  return dependencies;
}

/**
 * Other packages have the versions that the engine is tested with.
 * @param {Record<string, string>} engine
 * @param {boolean} react
 */
function manifestFor(engine, react) {
  const manifests = ['.', 'screenshot-tests', 'apps/shader-editor'].map((path) => manifestIn(join(repository, path)));
  const versions = Object.assign({}, ...manifests.flatMap((each) => [each.dependencies, each.devDependencies]));
  const tested = (/** @type {string[]} */ ...names) => Object.fromEntries(names.map((name) => [name, versions[name]]));
  return {
    private: true,
    type: 'module',
    scripts: { dev: 'vite', build: 'tsc && vite build', test: 'playwright test', accept: 'playwright test -u' },
    dependencies: { ...engine, ...tested('gl-matrix'), ...(react && tested('react', 'react-dom')) },
    devDependencies: {
      ...tested('@playwright/test', 'typescript', 'vite'),
      ...(react && { ...tested('@types/react', '@types/react-dom'), '@vitejs/plugin-react': '^6.4.0' }),
    },
  };
}
