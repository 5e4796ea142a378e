import { type AssetInfo, type BlendMode, Material, type WrapMode } from '@engine/core';
import type { Statement } from './material-script.js';

const BLENDS = new Map<string, BlendMode>([
  ['alpha_blend', 'Alpha'],
  ['src_alpha one_minus_src_alpha', 'Alpha'],
  ['add', 'Additive'],
  ['one one', 'Additive'],
  ['src_alpha one', 'AlphaAdditive'],
  ['one one_minus_src_alpha', 'PremultAlpha'],
  ['modulate', 'Modulate'],
  ['dest_colour zero', 'Modulate'],
  ['colour_blend', 'Color'],
]);
const WRAPS = new Map<string, WrapMode>([
  ['clamp', 'EdgeClamp'],
  ['border', 'EdgeClamp'],
  ['mirror', 'MirroredRepeat'],
]);
/** Ogre leaves the meaning of further texture units to shaders, so their names have to tell. */
const ROLES = { NormalMap: /normal|nrm/i, SpecularMap: /spec/i, GlowMap: /glow|emis/i, LightMap: /light_?map|_ao\b/i };

const blocksOf = (body: readonly Statement[], keyword: string): Statement[] =>
  body.filter((each) => each.keyword === keyword);
const wordsOf = (body: readonly Statement[], keyword: string): readonly string[] =>
  blocksOf(body, keyword).at(-1)?.words ?? [];

/** A stock material for the first pass of a script's first technique. */
export async function paint(
  file: AssetInfo,
  script: readonly Statement[],
  surface: { readonly lit: boolean; readonly colored: boolean },
): Promise<Material> {
  const passes = blocksOf(blocksOf(script, 'technique')[0]?.body ?? [], 'pass');
  if (passes.length > 1) file.warn("only a material's first pass is drawn.");
  const pass = passes[0]?.body ?? [];
  const setting = (keyword: string): string => wordsOf(pass, keyword).join(' ').toLowerCase();
  const numbersOf = (keyword: string): number[] =>
    wordsOf(pass, keyword)
      .map(Number)
      .filter((n) => Number.isFinite(Math.fround(n)));
  const colorOf = (keyword: string, fallback: number): number[] => {
    const [red = fallback, green = red, blue = red, alpha = 1] = numbersOf(keyword);
    return [red, green, blue, alpha];
  };

  const lit = surface.lit && setting('lighting') !== 'off';
  const def = lit ? 'Common/MatDefs/Light/Lighting.j3md' : 'Common/MatDefs/Misc/Unshaded.j3md';
  const material = new Material(await file.assets.loadMaterialDef(def));
  if (lit) {
    // The last number of `specular` is the shininess, with or without an alpha before it.
    const shininess = numbersOf('shininess')[0] ?? numbersOf('specular').slice(3).at(-1) ?? 1;
    material.set('UseMaterialColors', true).set('Diffuse', colorOf('diffuse', 1)).set('Ambient', colorOf('ambient', 1));
    material.set('Specular', [...colorOf('specular', 0).slice(0, 3), 1]).set('Shininess', Math.max(shininess, 1));
    if (numbersOf('emissive').slice(0, 3).some(Boolean)) material.set('GlowColor', colorOf('emissive', 0));
  }
  if (surface.colored && (!lit || setting('diffuse').includes('vertexcolour'))) {
    material.set(lit ? 'UseVertexColor' : 'VertexColor', true);
  }

  const blend = BLENDS.get(setting('scene_blend'));
  material.transparent = blend !== undefined;
  material.additionalRenderState.set({
    blend,
    faceCull:
      setting('cull_hardware') === 'none' ? 'Off' : setting('cull_hardware') === 'anticlockwise' ? 'Front' : undefined,
    depthTest: setting('depth_check') === 'off' ? false : undefined,
    depthWrite: setting('depth_write') === 'off' ? false : undefined,
    wireframe: setting('polygon_mode') === 'wireframe' || undefined,
  });
  if (setting('alpha_rejection').startsWith('greater')) {
    material.set('AlphaDiscardThreshold', (numbersOf('alpha_rejection')[0] ?? 0) / 255);
  }

  const aliases = new Map(blocksOf(script, 'set_texture_alias').map(({ words }) => [words[0], words[1]]));
  const maps = new Set<string>();
  for (const { words, body } of blocksOf(pass, 'texture_unit')) {
    const alias = wordsOf(body, 'texture_alias')[0] ?? words[0];
    // A name may have spaces, and options may follow it.
    const reference = aliases.get(alias) ?? /^.*\.[a-z]\w+|^\S+/i.exec(wordsOf(body, 'texture').join(' '))?.[0];
    if (!reference) continue;
    const role = Object.entries(ROLES).find(([, pattern]) =>
      pattern.test(`${alias ?? ''} ${maps.size > 0 ? reference : ''}`),
    );
    const name = role?.[0] ?? (lit ? 'DiffuseMap' : 'ColorMap');
    if (maps.has(name) || (!lit && /^(Normal|Specular)/.test(name))) {
      file.warn(`the texture "${reference}" is left out: it is a further layer.`);
      continue;
    }
    maps.add(name);
    const wrap = WRAPS.get(wordsOf(body, 'tex_address_mode')[0]) ?? 'Repeat';
    material.set(name, await file.loadTexture(reference, { wrap, flipY: false }));
    if (name === 'LightMap' && wordsOf(body, 'tex_coord_set')[0] === '1') material.set('SeparateTexCoord', true);
  }
  return material;
}
