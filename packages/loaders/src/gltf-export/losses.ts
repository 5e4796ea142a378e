import { classNameOf } from '../saving/place.js';
import { quote } from '../shared/text.js';

/** Says what became of something that glTF cannot hold. */
export type Warn = (message: string) => void;

const MOST_NAMED = 3;

/** The warnings of one export. Things with the same loss share one, so that a large scene's stay readable. */
export class Losses {
  readonly #subjects = new Map<string, Map<object, string>>();

  about(subject: { readonly name: string | undefined }, kind?: string): Warn {
    return (message) => {
      const subjects = this.#subjects.get(message) ?? new Map<object, string>();
      const label = `${kind ?? classNameOf(subject)} ${quote(subject.name ?? '')}`;
      this.#subjects.set(message, subjects.set(subject, label));
    };
  }

  get messages(): string[] {
    return [...this.#subjects].map(([message, subjects]) => {
      const labels = [...new Set(subjects.values())];
      const more = labels.length > MOST_NAMED ? ` and ${labels.length - MOST_NAMED} more` : '';
      return `${labels.slice(0, MOST_NAMED).join(', ')}${more}: ${message}`;
    });
  }
}
