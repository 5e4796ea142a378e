import { FileLocator } from '@engine/loaders';

/** Calls back when files are dropped on the page or chosen in one of its file inputs. */
export function listenForFiles(receive: (files: Promise<FileLocator>) => void): void {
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
    receive(FileLocator.fromDrop(event.dataTransfer));
  });
  addEventListener('change', ({ target }) => {
    if (!(target instanceof HTMLInputElement) || !target.files?.length) return;
    receive(Promise.resolve(new FileLocator(target.files)));
    // Otherwise choosing the same file again is no change.
    target.value = '';
  });
}
