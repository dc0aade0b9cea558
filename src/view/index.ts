// All that a renderer may see. Nothing here gives a cell or a plan node.

export type { Choice } from '../input-filter/plan/choices.js';
export { type Attributes, isSet, mergeAttributes } from '../input-filter/plan/spec.js';
export type { FieldError } from '../input-filter/run/errors.js';
export { checkKeys, DefinitionError, unknownName } from '../support/mistake.js';
export { type Data, isPlainObject, isPromise, own } from '../support/values.js';
export { answersOf, isReview } from './answers.js';
export { checkAttributeName } from './attributes.js';
export { boxSuffixes, choiceStates, choiceTexts, emptyOptionOf } from './choices.js';
export {
  type ControlAttributes,
  controlAttributes,
  controlState,
  inputTypeOf,
  standInOf,
  stateAttributes,
} from './control.js';
export { digestsMarker, digestsOf, isEditPage, noticeMarkers } from './edit.js';
export { type Extras, extrasOf } from './extras.js';
export { Field, ownerOf, traitsOf } from './field.js';
export type { FileView } from './files.js';
export { formNameOf, formTagOf, isForm, renderingKey } from './form.js';
export { describingIds, headingId } from './ids.js';
export type { PartView } from './parts.js';
export { conditionOf, isInRow, patternOf, placeOf, rowNumber, takesFocus } from './place.js';
export type * from './plain/types.js';
export {
  addButtonOf,
  enterButtonOf,
  leadingButtonOf,
  type Marker,
  markersOf,
  type RowButton,
  rowButtonsOf,
  templateOf,
} from './rows.js';
export { isOnPage, stepView } from './steps/step.js';
export { inPageOrder, summaryOf } from './summary.js';
export type { Traits } from './traits.js';
export { labelPartsOf, translated, wording } from './wording.js';
