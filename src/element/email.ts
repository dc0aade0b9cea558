import { isSet } from '../input-filter/plan/spec.js';
import { asAddress } from '../support/typed.js';
import { affixOptions, defineKind } from './kind.js';
import { ifText, textKind } from './text.js';

const single = textKind('email', { convert: ifText(asAddress), checks: ['EmailAddress'] });

export const emailKind = defineKind(affixOptions, (options, attributes) => {
  const type = single.create(options, attributes);
  if (!isSet(attributes.multiple)) return type;
  // With `finish`, the built-in checks see each address and not the list.
  return { ...type, multiple: true, separator: ',', constrains: [], finish: (address) => address };
});
