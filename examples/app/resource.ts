import { type RequestHandler, Router } from 'express';
import { Form, type Result, type WithData } from 'fieldloom';
import { forms } from './forms.js';

/** What differs between users, posts and orders. */
interface Resource<Entity extends object, Data> {
  /** Names the views: `user-list`, `user` and `user-form`. */
  readonly name: string;
  readonly titles: { readonly list: string; readonly create: string };
  describe(entity: Entity): string;
  list(): Promise<Entity[]>;
  find(id: string): Promise<Entity | undefined>;
  form(session: string, isNew: boolean): Form & WithData<Data>;
  save(data: Data, stored: Entity | undefined): Promise<Result<{ id?: unknown }>>;
  remove(entity: Entity): Promise<unknown>;
}

class DeleteForm extends Form.with({ save: { type: 'submit', label: 'Delete' } }) {}

/** The pages that list, show, create, edit and delete one kind of entity. */
export function pagesOf<Entity extends object, Data>(resource: Resource<Entity, Data>): Router {
  const { name, titles } = resource;

  const edit: RequestHandler = async (req, res) => {
    const stored: Entity | undefined = res.locals.entity;
    const form = resource.form(res.locals.session, !stored).setAttribute('action', req.baseUrl + req.path);
    if (stored) form.bind(stored);
    const page = { form, title: stored ? `Edit ${name}` : titles.create };

    // This one branch serves the first visit, errors, row buttons and the browser script's checks.
    const result = await form.handle(req);
    if (!result.valid) return res.status(result.status).render(`${name}-form`, page);

    const saved = await resource.save(result.data, stored);
    if (saved.valid) return res.redirect(303, `${req.baseUrl}/${saved.data.id}`);
    form.addErrors(saved);
    res.status(saved.status).render(`${name}-form`, page);
  };

  const remove: RequestHandler = async (req, res) => {
    const form = forms.get(DeleteForm, { session: res.locals.session });
    const result = await form.handle(req);
    if (!result.valid) return res.status(result.status).render('delete', { form, title: `Delete this ${name}?` });
    await resource.remove(res.locals.entity);
    res.redirect(303, req.baseUrl);
  };

  return Router()
    .use((req, res, next) => {
      res.locals.section = req.baseUrl;
      next();
    })
    .param('id', async (_req, res, next, id) => {
      const entity = await resource.find(id);
      Object.assign(res.locals, { entity, heading: entity && resource.describe(entity) });
      next(entity ? undefined : 'router');
    })
    .get('/', async (_req, res) => res.render(`${name}-list`, { title: titles.list, entities: await resource.list() }))
    .all(['/new', '/:id/edit'], edit)
    .all('/:id/delete', remove)
    .get('/:id', (_req, res) => res.render(name, { title: res.locals.heading, isRecord: true }));
}
