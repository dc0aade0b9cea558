import { apply } from '../../../apply.ts';

export { apply as GET, apply as POST };
