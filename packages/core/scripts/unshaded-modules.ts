// Compiles the stock Unshaded material ahead of time, as the Vite plugin does an application's materials. Nothing here
// reads the result, so a stale one cannot stop it.
import { inspect } from 'node:util';
import { AssetManager } from '../src/assets/asset-manager.js';
import { compileMaterial } from '../src/authoring/precompile/compile-material.js';
import { hostDefines } from '../src/gpu/compiler/host-options.js';

const STEM = 'Common/MatDefs/Misc/Unshaded';

/** Each one doubles the number of programs. */
const MACROS = ['HAS_COLOR', 'HAS_COLORMAP', 'HAS_VERTEXCOLOR'];
const HOST = { drawKind: 'batched', lightMode: 'Disable', lightBatchSize: 1 } as const;
/** An opaque picture, and a blended and a solid surface in one that is seen through. */
const PICTURES = [
  [false, {}],
  [true, {}],
  [true, { SOLID_SURFACE: '1' }],
] as const;

/** As JSON, but with what is undefined. */
const PRINTING = { depth: null, breakLength: 116, maxArrayLength: null, maxStringLength: null };

function* variants() {
  for (let bits = 0; bits < 2 ** MACROS.length; bits++) {
    const own = Object.fromEntries(MACROS.filter((_, bit) => bits & (1 << bit)).map((macro) => [macro, '1']));
    for (const [showsThrough, picture] of PICTURES) {
      // Only there would it be another program.
      if ('SOLID_SURFACE' in picture && own.HAS_COLORMAP) continue;
      const host = { ...HOST, showsThrough };
      for (const gamma of [true, false]) yield { defines: { ...own, ...picture, ...hostDefines(host, gamma) }, host };
    }
  }
}

/** The generated files of `src/stock/precompiled`, by name. */
export async function printUnshadedModules(): Promise<[name: string, text: string][]> {
  const stages = { vertex: `${STEM}.vert`, fragment: `${STEM}.frag` };
  const record = { material: `${STEM}.j3md`, technique: 'Default', ...stages, variants: [...variants()] };
  const compiled = await compileMaterial(record.material, [record], new AssetManager(), (_, error) => {
    throw error;
  });
  return Object.entries(compiled).map(([part, value]) => {
    const type = part === 'definition' ? 'ParsedDefinition' : 'ProgramPack';
    const text = `// Compiled from the stock Unshaded material by \`npm run shaders\`. Do not edit.
import type { ${type} } from './format.js';

export default ${inspect(value, PRINTING)} as ${type};
`;
    return [`unshaded-${part}.generated.ts`, text];
  });
}
