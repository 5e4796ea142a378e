import { type GraphParameter, stockNodes } from '@engine/core/nodes';
import { PARAMETER_PORT, type Point } from '../cards.js';
import { type Entry, TEXTURE_PARAMETER } from '../catalog.js';
import type { Draft } from '../draft.js';
import { CARD_WIDTH, freePlace } from '../layout.js';
import { readTextureValue, writeTextureValue } from '../values.js';
import { picturesOf } from './needs.js';
import { fileNameOf, findFile, freePath, safeNameOf, sameContent, type UserFile } from './user-files.js';

/** From a picture's card to that of its reader, and the height of the two. */
const REACH = CARD_WIDTH + 56;
const HEIGHT = 192;

/** Where files were dropped: on a card, or at a point of the canvas. */
export interface DropPlace {
  readonly card?: string;
  readonly point: Point;
}

/**
 * A picture goes to the parameter or the texture input that it was dropped on, or to a parameter that waits for it, or
 * else gets a node to read it. Returns the parameter's card.
 */
export function placePicture(
  draft: Draft,
  files: Map<string, UserFile>,
  file: UserFile,
  { card = '', point }: DropPlace,
  catalog: readonly Entry[],
): string {
  const { cards, links } = draft.board();
  let reader = cards.find(({ id }) => id === card);
  let port = reader?.inputs.find(({ type }) => type === 'sampler2D')?.name;
  const aimed = links.find(({ target, targetHandle }) => target === card && targetHandle === port)?.source ?? card;
  const waiting = cards.find(({ parameter }) => {
    const path = pathOf(parameter);
    return !port && !findFile(files, path) && hasNameOf(path, file);
  });
  const holder = draft.parameter(aimed)?.type === 'Texture2D' ? aimed : waiting?.id;
  const parameter = draft.parameter(holder ?? '');
  const path = choosePath(draft, files, file, pathOf(parameter));
  files.set(path, file);
  const options = parameter?.value ? readTextureValue(parameter.value).options : ['Flip', 'Repeat'];
  const value = writeTextureValue({ options, path });
  if (holder && parameter) {
    if (path !== pathOf(parameter)) parameter.value = value;
    return holder;
  }

  if (!port) {
    const sample = catalog.find(({ key }) => key === `SampleTexture:${stockNodes.SampleTexture.path}`);
    const [left, top] = freePlace(cards, [point[0] - REACH, point[1]], HEIGHT, REACH + CARD_WIDTH);
    const id = sample && draft.add(sample, [left + REACH, top]);
    reader = draft.board().cards.find((each) => each.id === id);
    port = 'image';
  }
  const [x, y] = reader?.position ?? point;
  const word = /[A-Za-z]\w*/.exec(fileNameOf(path).replace(/\.\w+$/, ''))?.[0] ?? TEXTURE_PARAMETER.parameter.name;
  const source = draft.addParameter({
    name: word[0].toUpperCase() + word.slice(1),
    type: 'Texture2D',
    value,
    position: freePlace(cards, [x - REACH, y], HEIGHT),
  });
  draft.connect({ source, sourceHandle: PARAMETER_PORT, target: reader?.id ?? '', targetHandle: port });
  return source;
}

function pathOf(parameter: GraphParameter | undefined): string {
  return parameter?.type.startsWith('Texture') ? readTextureValue(parameter.value).path : '';
}

function hasNameOf(path: string, { name }: UserFile): boolean {
  return [fileNameOf(name), safeNameOf(name)].some((each) => each.toLowerCase() === fileNameOf(path).toLowerCase());
}

/** A picture takes another's place only as the new version of it, on the one parameter that shows it. */
function choosePath({ graph }: Draft, files: Map<string, UserFile>, file: UserFile, own: string): string {
  const named = picturesOf(graph);
  const old = findFile(files, own);
  const isVersion = hasNameOf(own, file) || old?.name === file.name;
  if (isVersion && (!old || named.filter((path) => path === own).length === 1)) return own;
  // Many file systems take names that differ in case for one.
  const taken = new Set([...named, ...files.keys()].map((path) => path.toLowerCase()));
  return freePath(`Textures/${safeNameOf(file.name)}`, (path) => {
    const rival = findFile(files, path);
    return rival ? sameContent(rival, file) : !taken.has(path.toLowerCase());
  });
}

/** The picture follows its parameter to a path that has none. */
export function setPicturePath(parameter: GraphParameter, files: Map<string, UserFile>, path: string): void {
  const texture = readTextureValue(parameter.value);
  const file = findFile(files, texture.path);
  if (file && path && !path.startsWith('Common/') && !findFile(files, path)) files.set(path, file);
  parameter.value = writeTextureValue({ ...texture, path });
}
