import { type AssetInfo, type BlendMode, Material } from '@engine/core';
import { parseNumber } from '../shared/text.js';
import type { Block } from './block.js';
import { setMaps } from './texture-units.js';

const BLENDS: Readonly<Record<string, BlendMode>> = {
  replace: 'Off',
  'one zero': 'Off',
  alpha_blend: 'Alpha',
  'src_alpha one_minus_src_alpha': 'Alpha',
  add: 'Additive',
  'one one': 'Additive',
  'src_alpha one': 'AlphaAdditive',
  'one one_minus_src_alpha': 'PremultAlpha',
  modulate: 'Modulate',
  'dest_colour zero': 'Modulate',
  colour_blend: 'Color',
};
const CULLS = { clockwise: 'Back', anticlockwise: 'Front', none: 'Off' } as const;

const WHITE = [1, 1, 1, 1];
/** jME's. Ogre's own is white, which the bright ambient lights of scenes made for jME would burn out. */
const DEFAULT_AMBIENT = [0.2, 0.2, 0.2, 1];

// Exporters write these for every material: hints for Ogre's own renderer, and settings at their defaults.
const IDLE_IN_MATERIAL = /^((receive_shadows|transparency_casts_shadows) (on|off|true|false)$|lod_)/;
const IDLE_IN_TECHNIQUE = /^(scheme|lod_index|shadow_(caster|receiver)_material|gpu_(vendor|device)_rule) /;
const IDLE_IN_PASS = new RegExp(
  `^(${[
    '(light_clip_planes|light_scissor|normalise_normals|polygon_mode_overrideable) (on|off|true|false)',
    '(illumination_stage|cull_software|transparent_sorting|max_lights|start_light|iteration|fog_override)( .*)?',
    'alpha_to_coverage off|colour_write on|depth_func less_equal|depth_bias 0( 0)?',
    'scene_blend_op add|shading (gouraud|phong)',
  ].join('|')})$`,
);

/** A stock material for the first pass of a script's first technique. */
export async function paint(
  file: AssetInfo,
  script: Block,
  surface: { readonly lit: boolean; readonly colored: boolean },
): Promise<Material> {
  // Further techniques are fallbacks for other hardware.
  const technique = script.blocks('technique').at(0);
  const passes = technique?.blocks('pass') ?? [];
  const pass = passes.at(0);
  passes[1]?.warn("only a material's first pass is drawn.");

  const lit = pass?.flag('lighting') !== false && surface.lit;
  const def = lit ? 'Common/MatDefs/Light/Lighting.j3md' : 'Common/MatDefs/Misc/Unshaded.j3md';
  const material = new Material(await file.assets.loadMaterialDef(def));
  const byVertex = (keyword: string): boolean => pass?.words(keyword)?.join().toLowerCase() === 'vertexcolour';
  const colorOf = (keyword: string): number[] | undefined => pass?.read(keyword, 'three or four numbers', parseColor);
  const [ambient, diffuse] = ['ambient', 'diffuse'].map((keyword) => (byVertex(keyword) ? WHITE : colorOf(keyword)));
  const emissive = colorOf('emissive') ?? colorOf('self_illumination');
  const specular = pass?.read('specular', 'a colour and a shininess', parseSpecular);
  const shininess = pass?.read('shininess', 'a number', (words) => parseNumbers(words, 1, 1)?.[0]);
  if (lit) {
    material.set('UseMaterialColors', true);
    material.set('Diffuse', diffuse ?? WHITE).set('Ambient', ambient ?? DEFAULT_AMBIENT);
    material.set('Specular', [...(specular?.color.slice(0, 3) ?? [0, 0, 0]), 1]);
    material.set('Shininess', Math.max(shininess ?? specular?.shininess ?? 1, 1));
    if (emissive?.slice(0, 3).some(Boolean)) material.set('GlowColor', emissive);
  }
  if (surface.colored && (!lit || byVertex('diffuse'))) material.set(lit ? 'UseVertexColor' : 'VertexColor', true);

  const aliases = new Map(script.allWords('set_texture_alias').map(([alias, ...name]) => [alias, name.join(' ')]));
  if (pass) {
    setRenderState(material, pass);
    await setMaps(file, material, pass.blocks('texture_unit'), aliases, lit);
  }
  script.warnOfRest(IDLE_IN_MATERIAL);
  technique?.warnOfRest(IDLE_IN_TECHNIQUE);
  pass?.warnOfRest(IDLE_IN_PASS);
  return material;
}

function setRenderState(material: Material, pass: Block): void {
  const blend = pass.choose('scene_blend', BLENDS) ?? 'Off';
  const faceCull = pass.choose('cull_hardware', CULLS);
  material.transparent = blend !== 'Off';
  // What is at its default stays unset, so that materials which only spell it out batch with the others.
  material.additionalRenderState.set({
    blend: blend === 'Off' ? undefined : blend,
    faceCull: faceCull === 'Back' ? undefined : faceCull,
    depthTest: pass.flag('depth_check') === false ? false : undefined,
    depthWrite: pass.flag('depth_write') === false ? false : undefined,
    wireframe: pass.choose('polygon_mode', { solid: false, wireframe: true }) || undefined,
  });
  const threshold = pass.read('alpha_rejection', 'always_pass, or greater and a number', ([test, ...value]) => {
    if (test === 'always_pass') return null;
    return /^greater(_equal)?$/.test(test) ? (value.length > 0 ? parseNumbers(value, 1, 1)?.[0] : 0) : undefined;
  });
  if (typeof threshold === 'number') material.set('AlphaDiscardThreshold', threshold / 255);
}

function parseNumbers(words: readonly string[], least: number, most: number): number[] | undefined {
  const numbers = words.map(parseNumber);
  return numbers.length >= least && numbers.length <= most && !numbers.some(Number.isNaN) ? numbers : undefined;
}

/** One number is a grey. */
function parseColor(words: readonly string[]): number[] | undefined {
  const numbers = words.length === 2 ? undefined : parseNumbers(words, 1, 4);
  if (!numbers) return undefined;
  const [red, green = red, blue = red, alpha = 1] = numbers;
  return [red, green, blue, alpha];
}

/** The last number is the shininess, with or without an alpha before it. */
function parseSpecular(words: readonly string[]): { color: number[]; shininess: number } | undefined {
  const hasShininess = words.length > 3;
  const color = parseColor(hasShininess ? words.slice(0, -1) : words);
  const shininess = hasShininess ? parseNumber(words[words.length - 1]) : 1;
  return color && !Number.isNaN(shininess) ? { color, shininess } : undefined;
}
