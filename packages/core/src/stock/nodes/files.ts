import { FOLDER } from './folder.js';
import { MESH_LIBRARY, MESH_LIBRARY_PATH } from './mesh-library.js';
import { writeClassicFiles, writeFunctionFile } from './node-table.js';
import { CLASSIC_NODES, FUNCTION_FILES } from './tables.js';

export const files: Readonly<Record<string, string>> = {
  ...writeClassicFiles(CLASSIC_NODES),
  ...Object.fromEntries(FUNCTION_FILES.map((table) => [`${FOLDER}/${table.file}`, writeFunctionFile(table)])),
  [MESH_LIBRARY_PATH]: MESH_LIBRARY,
};
