export { AssetFolder } from './asset-folder.js';
export { checkTechnique, type SetParameters, type TechniqueReport, usableTechniques } from './check-technique.js';
export { declareTypes } from './declare-types.js';
