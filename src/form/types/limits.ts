import type { Limits as AllLimits } from '../../support/limits.js';

type Optional = 'pageSize' | 'htmlTags';

/** How much input is accepted. Sizes are in bytes. */
// An application may write out a whole `Limits`, so a limit that is added must be optional here.
export interface Limits extends Omit<AllLimits, Optional>, Partial<Pick<AllLimits, Optional>> {}
