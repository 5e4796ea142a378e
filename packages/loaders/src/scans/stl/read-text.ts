import type { AssetInfo } from '@engine/core';
import { Scanner } from '../../shared/scanner.js';
import { quote } from '../../shared/text.js';
import { triangulate } from '../../shared/triangulate.js';
import type { Warnings } from '../../shared/warnings.js';
import type { Solid } from './solid.js';

/** They only frame the vertices. */
const FRAMING = new Set(['outer', 'loop', 'outerloop', 'endloop', 'end']);

/** It goes word by word, for not every writer puts each statement on a line of its own. */
export function readText(file: AssetInfo, warnings: Warnings): Solid[] {
  const scanner = new Scanner(file.bytes, file.path);
  const solids: Solid[] = [];
  let name: string | undefined;
  let positions: number[] = [];
  let corners: number[] = [];
  let inFacet = false;

  const endFacet = (): void => {
    const count = corners.length / 3;
    if (count === 3) positions.push(...corners);
    else if (count > 3) addPolygon(corners, positions);
    else if (inFacet || count > 0)
      warnings.add(scanner.placeAt(), 'a facet with fewer than three vertices is left out.');
    corners = [];
    inFacet = false;
  };
  const endSolid = (): void => {
    endFacet();
    if (positions.length > 0) solids.push({ name: name ?? '', positions: new Float32Array(positions) });
    positions = [];
  };
  const hasWord = (): boolean => {
    while (!scanner.done && !scanner.more()) scanner.nextLine();
    return !scanner.done;
  };
  const readVector = (into: number[]): void => {
    for (let axis = 0; axis < 3; axis++) into.push(scanner.number());
  };

  let isOpen = false;
  while (hasWord()) {
    const word = scanner.keyword();
    if (word === 'vertex') {
      readVector(corners);
    } else if (word === 'facet' || word === 'endfacet') {
      endFacet();
      inFacet = word === 'facet';
      name ??= '';
    } else if (word === 'normal') {
      // Normals are worked out anew, so any spelling of "not a number" is harmless.
      for (let axis = 0; axis < 3 && scanner.more(); axis++) scanner.skipWord();
    } else if (word === 'solid' || word === 'endsolid') {
      endSolid();
      name = scanner.name();
      isOpen = word === 'solid';
    } else if (name === undefined) {
      scanner.fail('It is no STL file: it does not start with "solid", and its size does not fit a binary one.');
    } else if (!FRAMING.has(word)) {
      warnings.add(scanner.placeAt(), `${quote(word)} is not understood, and the rest of its line is ignored.`, 'word');
      scanner.nextLine();
    }
  }
  if (inFacet && corners.length < 9) scanner.fail('The file ends within a facet. It may be truncated.');
  if (isOpen) warnings.add(scanner.placeAt(), 'it ends without "endsolid", so it may be truncated.');
  endSolid();
  return solids;
}

function addPolygon(corners: readonly number[], positions: number[]): void {
  const indices = Array.from({ length: corners.length / 3 }, (_, i) => i);
  triangulate(corners, indices, 0, indices.length, (...triangle) => {
    for (const corner of triangle) positions.push(...corners.slice(3 * corner, 3 * corner + 3));
  });
}
