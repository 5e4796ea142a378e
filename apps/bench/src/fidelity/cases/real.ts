import { dataUri, type Json } from './builder.js';

const [HEADER, CHUNK_HEADER] = [12, 8];

/** A GLB's JSON, with its binary chunk as a data URI, so that a camera and lights can be added. */
export function unpackGlb(glb: ArrayBuffer): Json {
  const jsonEnd = HEADER + CHUNK_HEADER + new DataView(glb).getUint32(HEADER, true);
  const file: Json = JSON.parse(new TextDecoder().decode(glb.slice(HEADER + CHUNK_HEADER, jsonEnd)));
  (file.buffers as Json[])[0].uri = dataUri(new Uint8Array(glb, jsonEnd + CHUNK_HEADER));
  // Renderers differ in whether they show a clip's first frame.
  return { ...file, animations: undefined };
}
