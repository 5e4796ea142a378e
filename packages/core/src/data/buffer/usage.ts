import { InvalidArgumentError } from '../../base/errors.js';
import { checkWholeNumber } from '../memory/errors.js';

const OWN_BITS = 4;

/** What a buffer may be used for. Combine flags with `|`. */
export enum BufferUsage {
  Vertex = 1,
  Index = 2,
  Uniform = 4,
  Storage = 8,
}

export namespace BufferUsage {
  /** Usage bits in a backend's own terms, which core passes on unread. Other backends ignore them. */
  export function native(bits: number): BufferUsage {
    checkWholeNumber(bits, 'Native usage bits');
    return bits << OWN_BITS;
  }
}

export function nativeUsageOf(usage: BufferUsage): number | undefined {
  return usage >>> OWN_BITS || undefined;
}

/** How often a buffer's contents change. It is a hint for the driver: every buffer can be changed at any time. */
export interface UpdateHint {
  readonly updates: 'static' | 'dynamic' | 'stream';
  readonly nativeHint?: number;
}

/** The hints for how often a buffer's contents change. */
export const UpdateHint: {
  /** Rarely or never. */
  readonly Static: UpdateHint;
  /** Often. */
  readonly Dynamic: UpdateHint;
  /** In full, about every frame. */
  readonly Stream: UpdateHint;
  /** A hint in a backend's own terms, which core passes on unread. Other backends follow `otherwise`. */
  native(value: number, otherwise?: UpdateHint): UpdateHint;
} = {
  Static: { updates: 'static' },
  Dynamic: { updates: 'dynamic' },
  Stream: { updates: 'stream' },
  native: (nativeHint, { updates } = UpdateHint.Dynamic) => ({ updates, nativeHint }),
};

export function checkUpdateHint(hint: UpdateHint): void {
  if (!['static', 'dynamic', 'stream'].includes(hint?.updates)) {
    throw new InvalidArgumentError(`${hint} is not an update hint. Use UpdateHint.Static, Dynamic or Stream.`);
  }
}
