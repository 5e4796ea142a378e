/** Stock files that are downloaded together, when one of them is first asked for. */
export interface StockBundle {
  /** Such as `Common/MatDefs/Misc`. */
  readonly folder: string;
  /** Its files in that folder. With `all`, it has the folder and everything below it to itself. */
  readonly names: readonly string[] | 'all';
  /** `files` has their text by full path. */
  load(): Promise<{ readonly files: Readonly<Record<string, string>> }>;
}

export function holds({ folder, names }: StockBundle, path: string): boolean {
  return path.startsWith(`${folder}/`) && (names === 'all' || names.includes(path.slice(folder.length + 1)));
}
