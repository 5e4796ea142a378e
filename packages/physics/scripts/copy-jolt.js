// Puts Jolt's official single-threaded build in dist/jolt, in a form that any bundler and Node can load. Its own package
// holds seven builds, 46 MB in all, and each imports Node's modules.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';

const installed = (path) => new URL(`../node_modules/jolt-physics/${path}`, import.meta.url);
const target = (name) => new URL(`../dist/jolt/${name}`, import.meta.url);

/** The script is handed its compiled module, so it needs to find no file, and bundlers must find nothing to resolve. */
const REPLACEMENTS = {
  'globalThis.process?.versions?.node': 'false',
  'await import("node:module")': '{}',
  'new URL("jolt-physics.wasm.wasm",import.meta.url)': '{}',
};

let code = readFileSync(installed('dist/jolt-physics.wasm.js'), 'utf8');
for (const [from, to] of Object.entries(REPLACEMENTS)) {
  if (!code.includes(from)) throw new Error(`Jolt's script no longer contains ${from}. Update this script.`);
  code = code.replaceAll(from, to);
}
mkdirSync(target(''), { recursive: true });
writeFileSync(target('jolt.js'), `/*! Jolt Physics, copyright Jorrit Rouwe, MIT License. Adapted. */\n${code}`);
// TypeScript 7 no longer takes the old word for a namespace.
const types = readFileSync(installed('dist/types.d.ts'), 'utf8');
writeFileSync(target('jolt.d.ts'), types.replace('declare module Jolt', 'declare namespace Jolt'));
copyFileSync(installed('dist/jolt-physics.wasm.wasm'), target('jolt.wasm'));
copyFileSync(installed('LICENSE'), target('LICENSE'));
