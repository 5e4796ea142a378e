/** Files by their path inside what was dropped or picked. */
export type UserFiles = ReadonlyMap<string, File>;

async function* walk(entry: FileSystemEntry): AsyncGenerator<[string, File]> {
  if (entry.isFile) {
    yield [entry.fullPath.slice(1), await new Promise((...settle) => (entry as FileSystemFileEntry).file(...settle))];
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  // A reader hands out a large folder in batches, then an empty one.
  const nextBatch = (): Promise<FileSystemEntry[]> => new Promise((...settle) => reader.readEntries(...settle));
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
    for (const child of batch) yield* walk(child);
  }
}

function fromList(files: FileList): UserFiles {
  return new Map([...files].map((file) => [file.webkitRelativePath || file.name, file]));
}

async function fromDrop({ items, files }: DataTransfer): Promise<UserFiles> {
  // The items are gone after the first await.
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return fromList(files);
  const found = new Map<string, File>();
  for (const entry of entries) {
    for await (const [path, file] of walk(entry)) found.set(path, file);
  }
  return found;
}

/** Calls back when files are dropped on the page or chosen in one of its file inputs. */
export function listenForFiles(receive: (files: Promise<UserFiles>) => void): void {
  const { classList } = document.body;
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;
  addEventListener('dragover', (event) => {
    if (classList.toggle('dropping', hasFiles(event))) event.preventDefault();
  });
  addEventListener('dragleave', (event) => {
    if (!event.relatedTarget) classList.remove('dropping');
  });
  addEventListener('drop', (event) => {
    classList.remove('dropping');
    if (!event.dataTransfer || !hasFiles(event)) return;
    event.preventDefault();
    receive(fromDrop(event.dataTransfer));
  });
  addEventListener('change', ({ target }) => {
    if (!(target instanceof HTMLInputElement) || !target.files?.length) return;
    receive(Promise.resolve(fromList(target.files)));
    // Otherwise choosing the same file again is no change.
    target.value = '';
  });
}
