let alarms = 0;

/** While this stays the same, nothing that was armed has changed. */
export function alarmCount(): number {
  return alarms;
}

export function raiseAlarm(): void {
  alarms++;
}

/**
 * Spares renderers from asking every mesh, buffer and texture in every pass whether it changed, for most never do. The
 * first edit after `arm` raises one alarm for all. From then on the object is restless: it must be asked, and its
 * edits disturb no other.
 */
export class EditWatch {
  #state: 'new' | 'armed' | 'restless' = 'new';

  /** Returns whether the next edit will raise the alarm. */
  arm(): boolean {
    if (this.#state === 'new') this.#state = 'armed';
    return this.#state === 'armed';
  }

  noteEdit(): void {
    if (this.#state !== 'armed') return;
    this.#state = 'restless';
    raiseAlarm();
  }
}
