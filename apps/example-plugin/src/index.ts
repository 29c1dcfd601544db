export { edn } from './edn/edn.js';
export { type Money, money, moneyParser } from './money.js';
