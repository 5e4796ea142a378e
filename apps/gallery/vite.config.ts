import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { mergeConfig, type Plugin } from 'vite';
import { pageConfig } from '../../vite.shared.js';

/** The editor is an app of its own. Turborepo builds it first, so that one folder holds the whole site. */
const includeShaderEditor: Plugin = {
  name: 'shader-editor',
  writeBundle({ dir = '' }) {
    const built = join(import.meta.dirname, '../shader-editor/dist');
    if (existsSync(built)) cpSync(built, join(dir, 'shader-editor'), { recursive: true });
  },
};

export default mergeConfig(pageConfig, { plugins: [includeShaderEditor] });
