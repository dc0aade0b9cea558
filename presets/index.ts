export { standardMessages } from './messages/index.js';
export { standardPresets } from './standard.js';
