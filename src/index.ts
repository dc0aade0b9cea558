export type { AbstractFactory, Container, Delegator, Factory, Initializer, ServiceConfig } from './container/config.js';
export { type PluginContract, PluginManager } from './container/plugin-manager.js';
export { ServiceManager } from './container/service-manager.js';
export { defineFilter, type FilterDefinition, type FilterSpec } from './filter/define.js';
export type { PurifierOptions } from './filter/html/policy.js';
export type { ManagerConfig, Provider } from './form/config.js';
export { Element } from './form/define/element.js';
export { Fieldset } from './form/define/fieldset.js';
export {
  definePresets,
  type FieldSpec,
  type FormDefinition,
  type FormSpec,
  type InputSpecs,
  type Presets,
  type Settings,
} from './form/define/spec.js';
export type { FieldDescription, FormDescription, RuleDescription } from './form/describe.js';
export { Form } from './form/form.js';
export type { InputFilter } from './form/input-filter.js';
export { FormElementManager, type GetOptions } from './form/manager.js';
export { type ProblemDetails, problemDetails } from './form/problem.js';
export type { Bound, Extended, InferData, WithData, WithFields, WithSpecs } from './form/types/classes.js';
export type { Limits } from './form/types/limits.js';
export type { FieldPath, FormView } from './form/view-types.js';
export * from './hydrator/index.js';
export type { Choice, ChoiceScope, LoaderScope, ValueOptions } from './input-filter/plan/choices.js';
export type { Attributes, CommonSpec } from './input-filter/plan/spec.js';
export type { FieldError, Result } from './input-filter/run/errors.js';
export type { Translate } from './messages/messages.js';
export * from './request/index.js';
export type { JsonSchemaExport } from './schema/export/export.js';
export { type Issue, issue, type Refusal, refuse } from './support/issue.js';
export { DefinitionError } from './support/mistake.js';
export type { Register, Scope } from './support/rule.js';
export { diskStore } from './uploads/disk-store.js';
export type { UploadStore } from './uploads/store.js';
export { parseValidationMap } from './validation-map/parse.js';
export { defineValidator, type ValidatorDefinition, type ValidatorSpec } from './validator/define.js';
export type { Field } from './view/field.js';
export type { CollectionView, ControlView, FieldView, GroupView } from './view/plain/types.js';
