import { readFile } from 'node:fs/promises';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { decodeText } from '@engine/core';
import { SHADER_EDIT_EVENT, type ShaderEdit } from '@engine/core/authoring';
import type { HotUpdateOptions, Plugin, ViteDevServer } from 'vite';

const SHADER = /\.(vert|frag|glsl|glsllib)$/i;
const MATERIAL = /\.j3(md?|sn)$/i;

/** Settings for the `liveMaterials` plugin. */
export interface LiveMaterialsOptions {
  /** The folders at which asset paths start, relative to Vite's root. By default, its public folder. */
  readonly folders?: readonly string[];
}

/** Sends edited shaders to pages that call `watchShaders`. An edit to a `.j3md`, `.j3m` or `.j3sn` file reloads the page. */
export function liveMaterials({ folders }: LiveMaterialsOptions = {}): Plugin {
  let roots: string[] = [];
  // An engine that starts after an edit may hold the text from before it, as an import with `?raw` does.
  const edits = new Map<string, ShaderEdit>();

  return {
    name: 'engine:live-materials',
    apply: 'serve',

    configureServer({ config, watcher, ws }: ViteDevServer): void {
      roots = (folders ?? [config.publicDir]).map((folder) => resolve(config.root, folder));
      watcher.add(roots);
      ws.on(SHADER_EDIT_EVENT, (_, client) => {
        for (const edit of edits.values()) client.send(SHADER_EDIT_EVENT, edit);
      });
    },

    async hotUpdate({ file, type, read }: HotUpdateOptions): Promise<never[] | undefined> {
      const path = roots.map((root) => assetPathOf(file, root)).find(Boolean);
      if (!path || this.environment.name !== 'client') return undefined;
      const { hot } = this.environment;
      if (MATERIAL.test(path)) {
        hot.send({ type: 'full-reload' });
        return [];
      }
      if (!SHADER.test(path)) return undefined;
      edits.delete(path);
      if (type === 'delete') return undefined;
      // Vite's read waits out an editor that empties a file before it writes, but knows only UTF-8.
      await read();
      edits.set(path, { path, text: decodeText(await readFile(file)) });
      hot.send(SHADER_EDIT_EVENT, edits.get(path));
      return [];
    },
  };
}

function assetPathOf(file: string, root: string): string | undefined {
  const path = relative(root, file);
  const parts = path.split(sep);
  return parts[0] === '..' || isAbsolute(path) ? undefined : parts.join('/');
}
