/** The factory of an Emscripten module. See scripts/copy-decoders.js. */
export default function instantiate<Api>(settings: object): Promise<Api>;
