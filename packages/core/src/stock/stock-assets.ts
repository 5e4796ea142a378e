type Bundle = () => Promise<{ readonly files: Readonly<Record<string, string>> }>;

/** Each bundle is fetched when a path that it may hold is first asked for. The first pattern that fits decides. */
const BUNDLES: readonly (readonly [pattern: RegExp, load: Bundle])[] = [
  [/^Common\/MatDefs\/Misc\/Unshaded\./, () => import('./unshaded.js')],
  [/^Common\/MatDefs\/Misc\/ShowNormals\./, () => import('./show-normals.js')],
  [/^Common\/MatDefs\/Misc\/Sky(NonCube)?\./, () => import('./sky.js')],
  [/^Common\/MatDefs\/Misc\/Particle\./, () => import('./particle.js')],
  [/^Common\/MatDefs\/Terrain\//, () => import('./terrain/terrain.js')],
  [/^Common\/MatDefs\/Gui\//, () => import('./gui.js')],
  [/^Common\/MatDefs\/Light\/PBRLighting\./, () => import('./lit/pbr-lighting.js')],
  [/^Common\/MatDefs\/Light\/(SP)?Lighting\.(vert|frag)$/, () => import('./phong-stages/index.js')],
  [/^Common\/MatDefs\/Light\/Lighting\./, () => import('./lit/phong-lighting.js')],
  [/^Common\/ShaderLib\/(Lights|PBRShading|Shadows|Probes)\./, () => import('./lit/libraries.js')],
  [/^Common\/MatDefs\/ShaderNodes\//, () => import('./nodes/files.js')],
  [/^Common\/MatDefs\/Shadow\//, () => import('./shadow-passes.js')],
  [/^Common\/MatDefs\/(Light\/Glow\.|SSAO\/|Post\/)/, () => import('./filter-passes.js')],
  [/^Common\/ShaderLib\/(Instancing|Skinning|MorphAnim)\./, () => import('./libraries/vertex.js')],
  [/^Common\/ShaderLib\/GBuffer/, () => import('./lit/g-buffer.js')],
  [/^Common\/ShaderLib\/GLSLCompat\./, () => import('./libraries/glsl-compat.js')],
  [/^Common\/ShaderLib\/(BlinnPhong)?Lighting\./, () => import('./libraries/lighting.js')],
  [/^Common\/ShaderLib\/PBR\./, () => import('./libraries/pbr.js')],
  [/^Common\/ShaderLib\/(MultiSample|Optics|Parallax)\./, () => import('./libraries/sampling.js')],
  [/^Common\/ShaderLib\/(Math|MaterialFog)\./, () => import('./libraries/math.js')],
  [/^Common\/ShaderLib\//, () => import('./engine-libraries.js')],
];

/** The text of a file that ships with the engine, or undefined if there is none at that path. */
export async function readStockAsset(path: string): Promise<string | undefined> {
  const [, load] = BUNDLES.find(([pattern]) => pattern.test(path)) ?? [];
  return (await load?.())?.files[path];
}
