// Saved files must stay readable for ever. The names of classes and fields in ./codecs, and what they mean, never
// change. A release that adds one raises the version, reads its absence as before, and adds a fixture beside the
// earlier ones.

/** The version of the format that `BinaryExporter` writes. Every release reads all earlier versions. */
export const FORMAT_VERSION: number = 4;

/** The class of a file's root, whose field `root` is what was saved. */
export const FILE_CLASS = 'engine.File';
/** The class of a number, string or the like that stands in a list. */
export const VALUE_CLASS = 'engine.Value';
/** In an object of a user's class: the field that names the engine's class which it extends. */
export const BASE_CLASS = 'engine.class';
/** In an object that a package's saver wrote: the field with the saver's name, and how the saver's own fields begin. */
export const SAVER = 'engine.saver';
export const SAVER_VERSION = 'engine.saverVersion';
export const SAVER_FIELDS = 'engine.saver.';
