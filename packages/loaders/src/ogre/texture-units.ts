import type { AssetInfo, Material, WrapMode } from '@engine/core';
import { quote } from '../shared/text.js';
import type { Block } from './block.js';

const WRAPS = new Map<string, WrapMode>([
  ['wrap', 'Repeat'],
  ['clamp', 'EdgeClamp'],
  ['border', 'EdgeClamp'],
  ['mirror', 'MirroredRepeat'],
]);
/** Ogre leaves the meaning of further texture units to shaders, so their names have to tell. */
const ROLES = { NormalMap: /normal|nrm/i, SpecularMap: /spec/i, GlowMap: /glow|emis/i, LightMap: /light_?map|_ao\b/i };
/** After a texture's name: its kind, its number of mipmaps, and how Ogre is to store it. */
const IDLE_OPTION = /^(2d|-?\d+|unlimited|gamma|PF_\w+)$/i;
/** Exporters write these for every unit: hints on quality, and settings at their defaults. */
const IDLE_IN_UNIT =
  /^((filtering|max_anisotropy|mipmap_bias|tex_border_colour) .*|scale 1 1|scroll 0 0|rotate 0|colour_op modulate|env_map off)$/;

/** `aliases` gives units other files. */
export async function setMaps(
  file: AssetInfo,
  material: Material,
  units: readonly Block[],
  aliases: ReadonlyMap<string, string>,
  lit: boolean,
): Promise<void> {
  const maps = new Set<string>();
  for (const unit of units) {
    const alias = unit.words('texture_alias')?.[0] ?? unit.name;
    const own = fileNameOf(unit);
    const reference = aliases.get(alias) || own;
    const [wrapS = 'Repeat', wrapT = wrapS] =
      unit.read('tex_address_mode', [...WRAPS.keys()].join(', '), parseWraps) ?? [];
    const set = unit.choose('tex_coord_set', { 0: 0, 1: 1 });
    unit.warnOfRest(IDLE_IN_UNIT);
    if (!reference) continue;

    const role = Object.entries(ROLES).find(([, pattern]) =>
      pattern.test(`${alias} ${maps.size > 0 ? reference : ''}`),
    );
    const name = role?.[0] ?? (lit ? 'DiffuseMap' : 'ColorMap');
    if (maps.has(name) || (!lit && /^(Normal|Specular)/.test(name))) {
      unit.warn(`the texture "${reference}" is left out: it is a further layer.`, 'texture');
      continue;
    }
    maps.add(name);
    const namedIn = unit.placeOf('texture').path;
    material.set(name, await file.loadTexture(reference, { wrapS, wrapT, flipY: false, namedIn }));
    if (set === 1 && name === 'LightMap') material.set('SeparateTexCoord', true);
    else if (set === 1)
      unit.warn('tex_coord_set is ignored: only a light map can use the second set.', 'tex_coord_set');
  }
}

/** A name may have spaces, and options may follow it. */
function fileNameOf(unit: Block): string | undefined {
  const text = unit.words('texture')?.join(' ') ?? '';
  const name = /^.*\.[a-z]\w+|^\S+/i.exec(text)?.[0];
  const other = text
    .slice(name?.length)
    .match(/\S+/g)
    ?.find((option) => !IDLE_OPTION.test(option));
  if (other) unit.warn(`the texture option ${quote(other)} is not supported, and is ignored.`, 'texture');
  return name;
}

function parseWraps(words: readonly string[]): WrapMode[] | undefined {
  const modes = words.flatMap((word) => WRAPS.get(word) ?? []);
  return modes.length > 0 && modes.length === words.length ? modes : undefined;
}
