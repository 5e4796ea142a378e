import { type Element, type Property, SIZES, Type } from './header.js';

/** The values of a list property, for all rows. */
export interface Lists {
  readonly values: Float64Array;
  /** The first value of each row, then the number of values. */
  readonly starts: Int32Array;
}

/** Gives the values of some properties in one row. The array is reused. */
export type RowReader = (row: number) => Float64Array;

export function readValue(view: DataView, at: number, type: Type, littleEndian: boolean): number {
  switch (type) {
    case Type.Float32:
      return view.getFloat32(at, littleEndian);
    case Type.Uint8:
      return view.getUint8(at);
    case Type.Int32:
      return view.getInt32(at, littleEndian);
    case Type.Uint32:
      return view.getUint32(at, littleEndian);
    case Type.Float64:
      return view.getFloat64(at, littleEndian);
    case Type.Int8:
      return view.getInt8(at);
    case Type.Int16:
      return view.getInt16(at, littleEndian);
    case Type.Uint16:
      return view.getUint16(at, littleEndian);
    default:
      return Number(type === Type.Int64 ? view.getBigInt64(at, littleEndian) : view.getBigUint64(at, littleEndian));
  }
}

/** The rows of one element. Binary rows of one size stay where they are in the file, and others are read into doubles. */
export class Table {
  readonly count: number;
  readonly lists: ReadonlyMap<string, Lists>;
  readonly #scalars: readonly Property[];
  readonly #view: DataView;
  readonly #littleEndian: boolean;
  readonly #types: readonly Type[];

  constructor(
    element: Element,
    rows: Uint8Array | Float64Array,
    littleEndian: boolean,
    lists = new Map<string, Lists>(),
  ) {
    const isRaw = rows instanceof Uint8Array;
    this.count = element.count;
    this.lists = lists;
    this.#scalars = element.properties.filter(({ countType }) => countType === undefined);
    this.#view = new DataView(rows.buffer, rows.byteOffset, rows.byteLength);
    this.#littleEndian = littleEndian || !isRaw;
    this.#types = this.#scalars.map(({ type }) => (isRaw ? type : Type.Float64));
  }

  /** As the header declares it. */
  typeOf(name: string): Type | undefined {
    return this.#scalars.find((property) => property.name === name)?.type;
  }

  /** The first of some sets of names, each written with spaces between them, of which it has all. */
  find(...sets: string[]): string[] | undefined {
    return sets.map((set) => set.split(' ')).find((names) => names.every((name) => this.typeOf(name) !== undefined));
  }

  /** It must have the properties. */
  reader(names: readonly string[]): RowReader {
    let stride = 0;
    const starts = this.#types.map((type) => {
      stride += SIZES[type];
      return stride - SIZES[type];
    });
    const columns = names.map((name) => this.#scalars.findIndex((property) => property.name === name));
    const offsets = Int32Array.from(columns, (column) => starts[column]);
    const types = Uint8Array.from(columns, (column) => this.#types[column]);
    const values = new Float64Array(names.length);
    const [view, littleEndian] = [this.#view, this.#littleEndian];
    return (row) => {
      for (let i = 0; i < values.length; i++)
        values[i] = readValue(view, row * stride + offsets[i], types[i], littleEndian);
      return values;
    };
  }
}
