import { AssetNotFoundError } from '../base/asset-errors.js';
import { Material } from '../data/material/material.js';
import { requireParameter } from '../data/material/material-def.js';
import type { MaterialAssets } from './material-assets.js';
import { parseFlag, parseRenderState } from './syntax/parse-render-state.js';
import { parseValue } from './syntax/parse-value.js';
import { at, parseRoot, refuse, type Statement, splitAtColon, splitKeyword, warnerFor } from './syntax/statements.js';
import { warnOfStrayText } from './syntax/stray-text.js';

export async function parseMaterial(text: string, path: string, assets: MaterialAssets): Promise<Material> {
  const warn = warnerFor(assets);
  const root = parseRoot(text, path, 'Material', warn);
  warnOfStrayText(root, warn);
  const [name, defPath] = splitAtColon(splitKeyword(root)[1]);
  if (!defPath) refuse(root, 'A material names its definition: Material MyName : path/to/Definition.j3md');
  const material = new Material(
    await assets.loadMaterialDef(defPath).catch((error: unknown) => {
      if (error instanceof AssetNotFoundError) refuse(root, error.message, error);
      throw error;
    }),
  );
  material.name = name;

  const parameterBlocks: Statement[] = [];
  for (const statement of root.children) {
    const [keyword] = splitKeyword(statement);
    if (keyword === 'MaterialParameters') parameterBlocks.push(statement);
    else if (keyword === 'AdditionalRenderState') material.additionalRenderState.set(parseRenderState(statement, warn));
    else if (keyword === 'Transparent') material.transparent = parseFlag(statement, warn);
    else if (keyword === 'ReceivesShadows') material.receivesShadows = parseFlag(statement, warn);
    else warn(statement, `"${keyword}" has no meaning in a Material, and is ignored.`);
  }

  // Textures load side by side, but values are set in the file's order, so that the last for a name wins.
  const values = await Promise.all(
    parameterBlocks
      .flatMap((block) => block.children)
      .map(async (statement) => {
        const [parameterName, value] = splitAtColon(statement.text);
        if (!value) refuse(statement, `"${statement.text}" has no value. Write it as: Name : value`);
        const parameter = at(statement, () => requireParameter(material.def, parameterName));
        return { statement, parameterName, value: await parseValue(statement, parameter, value, assets) };
      }),
  );
  for (const { statement, parameterName, value } of values) at(statement, () => material.set(parameterName, value));
  return material;
}
