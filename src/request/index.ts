export { fastifyForms } from './fastify.js';
export type { FormRequest } from './request.js';
export { type StoredUpload, storeUpload } from './store.js';
