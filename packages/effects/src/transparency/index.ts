export {
  OrderIndependentTransparency,
  type OrderIndependentTransparencyOptions,
} from './order-independent-transparency.js';
