export const kebabCase = (name: string): string => name.replace(/([a-z\d])([A-Z])/g, '$1-$2').toLowerCase();

export const mayBeMinified = (name: string): boolean => name.replaceAll('-', '').length <= 2;

const FIX = "Give the form a name of its own in its settings: Form.with(fields, { name: 'order' }).";

/** A form's name tells its posts and tokens from another's. This warns where one manager's names may not do so. */
export class NameWatch {
  /** The first class to go by each name. */
  readonly #classes = new Map<string, object>();
  readonly #warned = new Set<string>();

  /** `isDefault` says that the name was made from that of the class. */
  note(name: string, type: object, isDefault: boolean): void {
    const first = this.#classes.get(name) ?? type;
    this.#classes.set(name, first);
    if (first !== type) {
      this.#warn(name, `Two form classes go by the name "${name}", so each takes the other's posts and tokens.`);
    } else if (isDefault && mayBeMinified(name)) {
      this.#warn(name, `A form goes by the name "${name}", which a minifier may have given to other classes too.`);
    }
  }

  #warn(name: string, problem: string): void {
    if (this.#warned.has(name)) return;
    this.#warned.add(name);
    process.emitWarning(`${problem} ${FIX}`, { type: 'FieldloomWarning', code: 'FIELDLOOM_FORM_NAME' });
  }
}
