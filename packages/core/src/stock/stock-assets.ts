type Bundle = () => Promise<{ readonly files: Readonly<Record<string, string>> }>;

/** Each bundle is fetched when a path under its prefix is first asked for. The first prefix that fits decides. */
const BUNDLES: readonly (readonly [prefix: string, load: Bundle])[] = [
  ['Common/MatDefs/Misc/Unshaded.', () => import('./unshaded.js')],
  ['Common/MatDefs/Light/PBRLighting.', () => import('./pbr-lighting.js')],
  ['Common/ShaderLib/', () => import('./engine-libraries.js')],
];

/** The text of a file that ships with the engine, or undefined if there is none at that path. */
export async function readStockAsset(path: string): Promise<string | undefined> {
  const [, load] = BUNDLES.find(([prefix]) => path.startsWith(prefix)) ?? [];
  return (await load?.())?.files[path];
}
