// All that a renderer may see. Nothing here gives a cell or a plan node.

export type { Choice } from '../input-filter/plan/choices.js';
export { type Attributes, isSet, mergeAttributes } from '../input-filter/plan/spec.js';
export type { FieldError } from '../input-filter/run/errors.js';
export { checkKeys, DefinitionError, unknownName } from '../support/mistake.js';
export { type Data, isPlainObject, isPromise, memoize, own } from '../support/values.js';
export { answersOf, isReview } from './answers.js';
export { checkAttributeName } from './attributes.js';
export { boxSuffixes, choiceStates, choiceTexts, emptyOptionOf, hasFixedChoices } from './choices.js';
export {
  type ControlAttributes,
  controlAttributes,
  inputTypeOf,
  standInOf,
  stateAttributes,
} from './control.js';
export { digestsMarker, digestsOf, isEditPage, noticeMarkers } from './edit.js';
export { type Extras, extrasOf, hasFixedExtras } from './extras.js';
export { controlState, Field, ownerOf, traitsOf } from './field.js';
export type { FileView } from './files.js';
export { formTagOf, isForm, renderingKey } from './form.js';
export { describingIds, headingId } from './ids.js';
export { isLike, keyAbove, type Likeness, likenessOf, withStandIns } from './likeness.js';
export type { PartView } from './parts.js';
export { partValues } from './parts.js';
export { conditionOf, patternOf, placeOf, rowNumber, takesFocus } from './place.js';
export type * from './plain/types.js';
export {
  addButtonOf,
  enterButtonOf,
  leadingButtonOf,
  listState,
  type Marker,
  markersOf,
  type RowButton,
  rowButtonsOf,
  rowState,
  templateOf,
} from './rows.js';
export { isOnPage, stepView } from './steps/step.js';
export { inPageOrder, summaryOf } from './summary.js';
export type { Traits } from './traits.js';
export { labelPartsOf, translated, wording } from './wording.js';
