import { Form, FormElementManager } from 'fieldloom';

export const forms = new FormElementManager();

export const formOf = (fields: any, settings?: any, options?: any): any =>
  forms.get((Form as any).with(fields, settings), options);

/** The data of a valid result, or else each error as `path:key`. */
export const outcome = (result: any): any =>
  result.valid ? result.data : result.errors.map(({ path, key }: any) => `${path}:${key}`);

export const submit = async (form: any, data: unknown, options?: any): Promise<any> =>
  outcome(await form.setData(data, options).validate());

export const make = <T extends object>(type: new () => T, values: object): T => Object.assign(new type(), values);
