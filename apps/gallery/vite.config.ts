export { pageConfig as default } from '../../vite.shared.js';
