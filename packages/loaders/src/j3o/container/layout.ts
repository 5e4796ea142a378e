// The .j3o container: a table of classes and their fields, a table of locations, and a body for each object.

export const SIGNATURE = 'JME3';
/** The newest container that jME writes. */
export const CONTAINER_VERSION = 3;

/** A field's type. One more than a scalar's code is an array of it, and two more an array of such arrays. */
export const FieldCode = {
  byte: 0,
  int: 10,
  float: 20,
  double: 30,
  long: 40,
  short: 50,
  boolean: 60,
  string: 70,
  bitSet: 80,
  object: 90,
  list: 100,
  listArray: 101,
  listArray2D: 102,
  objectMap: 105,
  stringMap: 106,
  intMap: 107,
  floatBufferList: 110,
  byteBufferList: 111,
  floatBuffer: 120,
  intBuffer: 121,
  byteBuffer: 122,
  shortBuffer: 123,
} as const;

/** In bytes. */
export function aliasWidth(classCount: number): number {
  return classCount < 256 ? 1 : 1 + aliasWidth(Math.floor(classCount / 256));
}
