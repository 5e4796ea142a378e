import { MAX_DEPTH } from '../shared/limits.js';
import { lineAt } from '../shared/text.js';
import { refuse, type Warnings } from '../shared/warnings.js';
import { FbxRecord } from './record.js';

/** A comment, a string, a record's name, a brace, or a bare value. Commas and line breaks mean nothing. */
const TOKEN = /;.*|"([^"]*)("?)|([A-Za-z_][^\s,:;{}"]*)[ \t]*:|([{}])|([^\s,;{}"]+)/g;
const ENTITIES: Record<string, string> = { '&quot;': '"', '&cr;': '\r', '&lf;': '\n' };

export function parseAscii(text: string, path: string, warnings: Warnings): FbxRecord {
  const source = { path, text, warnings };
  const open = [new FbxRecord('', source)];
  let record: FbxRecord | undefined;
  const fail = (reason: string, at: number): never => refuse({ path, line: lineAt(text, at) }, reason);
  for (const { 1: string, 2: closed, 3: name, 4: brace, 5: bare, index } of text.matchAll(TOKEN)) {
    if (name) {
      record = new FbxRecord(name, source, index);
      open[open.length - 1].children.push(record);
    } else if (brace === '}') {
      if (open.length === 1) fail('A block closes that never opened.', index);
      open.pop();
      record = undefined;
    } else if (brace || bare || string !== undefined) {
      if (!record) return fail('This is no FBX file, or a corrupt one: a value belongs to no record.', index);
      if (brace) {
        if (open.push(record) > MAX_DEPTH) fail(`A record is nested more than ${MAX_DEPTH} deep.`, index);
      } else if (bare) record.values.push(Number.isNaN(Number(bare)) ? bare : Number(bare));
      else if (closed) record.values.push(string.replace(/&(quot|cr|lf);/g, (entity) => ENTITIES[entity]));
      else fail('The file is truncated: a string is still open.', index);
    }
  }
  return open.length === 1 ? open[0] : fail('The file is truncated: a block is still open.', text.length);
}
