import { demand } from './contract-violation.js';
import type { HeadlessHandle } from './handles.js';

type Kind = HeadlessHandle['kind'];
type HandleOf<K extends Kind> = Extract<HeadlessHandle, { kind: K }>;

/** The live handles of one device. */
export class HandleRegistry {
  private readonly live = new Set<object>();

  add<H extends HeadlessHandle>(handle: H): H {
    this.live.add(handle);
    return handle;
  }

  use<K extends Kind>(handle: { readonly kind: K }): HandleOf<K> {
    demand(this.live.has(handle), `This ${handle?.kind} was destroyed, or belongs to another device.`);
    return handle as HandleOf<K>;
  }

  all<K extends Kind>(kind: K): HandleOf<K>[] {
    return ([...this.live] as HeadlessHandle[]).filter((handle): handle is HandleOf<K> => handle.kind === kind);
  }

  remove(handle: { readonly kind: Kind }): void {
    this.live.delete(this.use(handle));
  }

  clear(): void {
    this.live.clear();
  }
}
