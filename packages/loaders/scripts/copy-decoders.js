// Puts the official Draco and Basis Universal builds in dist/codecs, as ES modules that any bundler and Node can load.
// Both are published as UMD scripts, and Basis has no package of its own: three carries an unchanged build of it.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';

const installed = (path) => new URL(`../node_modules/${path}`, import.meta.url);
const target = (name) => new URL(`../dist/codecs/${name}`, import.meta.url);

/** The bindings of Basis build their callers from strings, which a content security policy forbids. Closures do the same. */
const WITHOUT_EVAL = {
  'newFunc(Function,args)(...closureArgs)': `function (...values) {
    const destructors = [];
    const wired = values.map((value, i) => argTypes[i + 2].toWireType(destructors, value));
    if (isClassMethodFunc) wired.unshift(argTypes[1].toWireType(destructors, this));
    const result = cppInvokerFunc(cppTargetFunc, ...wired);
    runDestructors(destructors);
    return returns ? argTypes[0].fromWireType(result) : undefined;
  }`,
  'newFunc(Function,params)(...args)': `function (object, callee, destructors, pointer) {
    const values = types.map((type) => type.readValueFromPointer((pointer += type.argPackAdvance) - type.argPackAdvance));
    const result = kind === 1 ? new callee(...values) : callee.apply(object, values);
    return retType.isVoid ? undefined : emval_returnValue(retType, destructors, result);
  }`,
};

function copy(name, { script, binary, factory, credit, replacements = {} }) {
  let code = readFileSync(installed(script), 'utf8');
  for (const [from, to] of Object.entries(replacements)) {
    if (!code.includes(from)) throw new Error(`${script} no longer contains ${from}. Update this script.`);
    code = code.replaceAll(from, () => to);
  }
  // With Node's names hidden, the script reads no file by itself, and bundlers find nothing to resolve.
  const wrapped = `(function (process, require, module, exports, define) {\n${code}\nreturn ${factory};\n})()`;
  writeFileSync(target(`${name}.js`), `/*! ${credit}, Apache License 2.0. Adapted. */\nexport default ${wrapped};\n`);
  writeFileSync(target(`${name}.d.ts`), 'export default function instantiate(settings: object): Promise<unknown>;\n');
  copyFileSync(installed(binary), target(`${name}.wasm`));
}

mkdirSync(target(''), { recursive: true });
copy('draco', {
  script: 'draco3d/draco_decoder_nodejs.js',
  binary: 'draco3d/draco_decoder.wasm',
  factory: 'DracoDecoderModule',
  credit: 'Draco, copyright The Draco Authors',
  replacements: { 'globalThis.process': 'process' },
});
copy('basis', {
  script: 'three/examples/jsm/libs/basis/basis_transcoder.js',
  binary: 'three/examples/jsm/libs/basis/basis_transcoder.wasm',
  factory: 'BASIS',
  credit: 'Basis Universal, copyright Binomial LLC',
  replacements: WITHOUT_EVAL,
});
