import { asAddress } from '../support/typed.js';
import { ifText, textKind } from './text.js';

export const emailKind = textKind('email', { convert: ifText(asAddress), checks: ['EmailAddress'] });
