import type { Presets } from '../../src/form/define/spec.js';
import { de } from './de.js';
import { es } from './es.js';
import { fr } from './fr.js';
import { it } from './it.js';
import { ja } from './ja.js';
import { nl } from './nl.js';
import { pl } from './pl.js';
import { pt } from './pt.js';
import { zh } from './zh.js';

/** The model-translated catalogues alone, as a preset object. `standardPresets` includes them. */
export const standardMessages: Required<Pick<Presets, 'messages'>> = {
  messages: { de, es, fr, it, ja, nl, pl, pt, zh },
};
