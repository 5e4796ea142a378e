export type NumberArray = Float32Array | Float64Array | Int32Array | Int16Array | Uint8Array;

export type StoredValue =
  null | boolean | number | string | NumberArray | StoredObject | StoredValue[] | Map<StoredValue, StoredValue>;

export interface StoredClass {
  readonly name: string;
  /** Of the class and its superclasses, most derived first. Files of container version 0 have none. */
  readonly versions: readonly number[];
}

/** An object as the file holds it, before anything is made of it. */
export class StoredObject {
  readonly type: StoredClass;
  readonly fields = new Map<string, StoredValue>();
  /** The objects that its fields refer to. */
  readonly references: StoredObject[] = [];

  constructor(type: StoredClass) {
    this.type = type;
  }
}
