import { apply } from '../apply.ts';

export default { fetch: apply };
