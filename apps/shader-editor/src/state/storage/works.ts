// What survives a reload. Each tab holds a lock on the work that it writes, so no tab writes over another's.
import { delMany, get, keys, setMany } from 'idb-keyval';
import { newId, type UserFile, type UserFiles } from '../../model/files/user-files.js';
import { type EditorState, notify, type Snapshot } from '../store.js';
import { FIRST_FORMAT, migrate, readFirstFormatFile } from './first-format.js';
import {
  fileStore,
  PREFIX,
  readPast,
  readWorks,
  removeWork,
  type StoredStep,
  type StoredWork,
  TAB,
  writePast,
  writeWork,
} from './records.js';

export type Work = Pick<EditorState, 'past' | 'unopened' | 'writing'> & { readonly present: Snapshot };

const STORED_STEPS = 20;

interface Claim {
  readonly id: string;
  release(): void;
  /** The history as it was last stored. */
  past?: Work['past'];
}

let own: Claim | undefined;

/** The first that no other tab has. A page that is not served securely has no locks, and takes only what is `ours`. */
async function claimOne(ids: readonly string[], ours: boolean): Promise<Claim | undefined> {
  if (!navigator.locks) return ours ? { id: ids[0], release(): void {} } : undefined;
  for (const id of ids) {
    const claim = await new Promise<Claim | undefined>((resolve, reject) => {
      const hold = (granted: unknown): unknown =>
        granted ? new Promise<void>((release) => resolve({ id, release })) : resolve(undefined);
      navigator.locks.request(PREFIX + id, { ifAvailable: true }, hold).catch(reject);
    });
    if (claim) return claim;
  }
  return undefined;
}

/**
 * Makes a work this tab's own: the wanted one, or the one that it had, or the latest that no other tab has open. Where
 * another tab has it, this one goes on with a copy. Undefined if there is none, or the browser keeps nothing.
 */
export async function takeWork(wanted?: string): Promise<Work | undefined> {
  own?.release();
  own = undefined;
  try {
    await migrate();
    const ids = [...readWorks().keys()];
    const known = ids.find((id) => id === (wanted ?? sessionStorage.getItem(TAB)));
    const choices = known ? [known] : ids;
    let claim = await claimOne(choices, known !== undefined);
    const source = claim?.id ?? choices[0];
    const stored = readWorks().get(source);
    const work = stored && (await load(stored, readPast(source)));
    // Files that could not be read this time must not be struck from the record.
    if (!claim || !work?.isWhole) {
      claim?.release();
      claim = await claimOne([newId()], true);
    }
    sessionStorage.setItem(TAB, claim?.id ?? '');
    own = claim;
    await dropUnusedFiles().catch(() => {});
    return work;
  } catch {
    return undefined;
  }
}

async function load(
  { present, unopened, writing }: StoredWork,
  past: readonly StoredStep[],
): Promise<Work & { isWhole: boolean }> {
  const ids = new Set(stepsOf({ present, unopened }, past).flatMap(({ files }) => files.map(([, id]) => id)));
  const read = (id: string): Promise<UserFile | undefined> =>
    id.startsWith(FIRST_FORMAT) ? readFirstFormatFile(id) : get<UserFile>(id, fileStore());
  let isWhole = true;
  const fail = (): void => {
    isWhole = false;
  };
  const found = new Map(await Promise.all([...ids].map(async (id) => [id, await read(id).catch(fail)] as const)));
  // Steps that have the same files share one map, by which a change of files is told.
  const maps = new Map<string, UserFiles>();
  const revive = <Step extends StoredStep>(step: Step): Omit<Step, 'files'> & Snapshot => {
    const key = JSON.stringify(step.files);
    const entries = step.files.flatMap(([path, id]) => (found.get(id) ? [[path, found.get(id)]] : []));
    if (!maps.has(key)) maps.set(key, new Map(entries as [string, UserFile][]));
    return { ...step, files: maps.get(key) as UserFiles };
  };
  return { present: revive(present), past: past.map(revive), unopened: unopened && revive(unopened), writing, isWhole };
}

function stepsOf(
  { present, unopened }: Pick<StoredWork, 'present' | 'unopened'>,
  past: readonly StoredStep[],
): StoredStep[] {
  return [present, ...past, ...(unopened ? [unopened] : [])];
}

/** Another tab's history may reach further back than what it has stored, so this waits until there is none. */
async function dropUnusedFiles(): Promise<void> {
  const { held } = await navigator.locks.query();
  if (held?.some(({ name }) => name?.startsWith(PREFIX) && name !== PREFIX + own?.id)) return;
  const stored = await keys<string>(fileStore());
  const steps = [...readWorks()].flatMap(([id, work]) => stepsOf(work, readPast(id)));
  const used = new Set(steps.flatMap(({ files }) => files.map(([, id]) => id)));
  await delMany(
    stored.filter((id) => !used.has(id)),
    fileStore(),
  );
}

function toStored<Step extends Snapshot>(step: Step): Omit<Step, 'files'> & StoredStep {
  return { ...step, files: [...step.files].map(([path, { id }]) => [path, id] as const) };
}

/** Returns whether the browser took it. */
export function rememberWork({ present, past, unopened, writing }: Work): boolean {
  if (!own) return false;
  try {
    const steps = { present: toStored(present), unopened: unopened && toStored(unopened) };
    writeWork(own.id, { format: 2, savedAt: Date.now(), ...steps, writing });
    if (own.past !== past) writePast(own.id, past.slice(-STORED_STEPS).map(toStored));
    own.past = past;
    return true;
  } catch {
    return false;
  }
}

/** Call it before a step names them. Returns what to tell the user, if the browser did not take them. */
export async function rememberFiles(files: readonly UserFile[]): Promise<string | undefined> {
  try {
    await setMany(
      files.map((file) => [file.id, file]),
      fileStore(),
    );
    return undefined;
  } catch {
    return 'This browser keeps no copy of your files. Save the zip before you leave.';
  }
}

export interface OtherWork {
  readonly id: string;
  readonly name: string;
  readonly savedAt: number;
}

export function otherWorks(): OtherWork[] {
  const others = own ? [...readWorks()].filter(([id]) => id !== own?.id) : [];
  return others.map(([id, { present, savedAt }]) => ({ id, name: present.name, savedAt }));
}

export async function forgetWork(id: string): Promise<void> {
  const claim = await claimOne([id], true);
  if (!claim) return notify('That graph is open in another tab.', 'error');
  removeWork(id);
  claim.release();
}
