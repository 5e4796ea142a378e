import type { StockBundle } from '../stock-bundle.js';

export const GUI_BUNDLES: readonly StockBundle[] = [
  { folder: 'Common/MatDefs/Gui', names: ['Gui.frag', 'Gui.j3md', 'Gui.vert'], load: () => import('./gui.js') },
];
