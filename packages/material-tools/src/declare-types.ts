import type { MaterialDef } from '@engine/core';

/** A TypeScript module that types `engine.createMaterial(path)` for definitions that were loaded from files. */
export function declareTypes(defs: readonly MaterialDef[]): string {
  const entries = defs.flatMap(({ path, parameters }) => [
    `    ${JSON.stringify(path)}: {`,
    ...[...parameters.values()].map(({ name, type }) => `      ${JSON.stringify(name)}: "${type}";`),
    '    };',
  ]);
  return [
    '// Written by `engine-materials types`. Do not edit it.',
    'import "@engine/core";',
    '',
    'declare module "@engine/core" {',
    '  interface KnownMaterials {',
    ...entries,
    '  }',
    '}',
    '',
  ].join('\n');
}
