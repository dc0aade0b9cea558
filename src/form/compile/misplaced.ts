import { DefinitionError } from '../../support/mistake.js';

// These are spelt right, so the nearest known key would be the wrong advice.
const ATTRIBUTES = new Set(
  'accept autocomplete autofocus class cols disabled id inputmode max maxlength min minlength multiple pattern placeholder rows step'.split(
    ' ',
  ),
);
const OPTIONS = new Set(
  'allowAdd allowRemove allowReorder count currency dependsOn discriminator emptyOption format parts preferred prefix removable scale suffix targetElement timeZone useAsBaseFieldset valueOptions variants'.split(
    ' ',
  ),
);

/** Throws if a key that is unknown where it stands belongs in another part of the spec. */
export function refuseMisplaced(key: string, among: 'key' | 'option', isCollection = false): void {
  const lower = key.toLowerCase();
  const isOption = among === 'key' && (OPTIONS.has(key) || (isCollection && (key === 'min' || key === 'max')));
  if (!isOption && !ATTRIBUTES.has(lower)) return;
  const place = isOption ? `options: { ${key} }` : `attributes: { ${lower} }`;
  throw new DefinitionError(`Unknown ${among} "${key}". Put it in ${place}.`);
}
