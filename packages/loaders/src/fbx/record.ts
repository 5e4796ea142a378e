export type NumberArray = Float64Array | Float32Array | Int32Array | Uint8Array;
export type Value = number | string | NumberArray;

/** A node of the file's tree, the same in both encodings. */
export class FbxRecord {
  readonly name: string;
  readonly values: Value[] = [];
  readonly children: FbxRecord[] = [];

  constructor(name: string) {
    this.name = name;
  }

  child(name: string): FbxRecord | undefined {
    return this.children.find((child) => child.name === name);
  }

  all(name: string): FbxRecord[] {
    return this.children.filter((child) => child.name === name);
  }

  /** The first value of a child. */
  text(name: string): string {
    return String(this.child(name)?.values[0] ?? '');
  }

  /** The numbers of a child. Version 6 lists them as values; version 7 has one array, which ASCII puts in a child `a`. */
  numbers(name: string): ArrayLike<number> {
    const child = this.child(name);
    const { values } = child?.child('a') ?? child ?? { values: [] };
    return typeof values[0] === 'object' ? values[0] : Float64Array.from(values as number[]);
  }
}
