export const FOLDER = 'Common/MatDefs/ShaderNodes';
/** Below `FOLDER`. */
export const VERTEX_FILE = 'Library/Vertex.vert';
