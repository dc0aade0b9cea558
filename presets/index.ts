export { standardPresets } from './standard.js';
