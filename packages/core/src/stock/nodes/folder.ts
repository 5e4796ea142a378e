export const FOLDER = 'Common/MatDefs/ShaderNodes';

// Below `FOLDER`.
export const VERTEX_FILE = 'Library/Vertex.vert';
export const LIT_FILE = 'Library/Lit.frag';
export const UNLIT_FILE = 'Library/Unlit.frag';
