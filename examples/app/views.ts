import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Express } from 'express';
import { registerHelpers } from 'fieldloom/helpers/handlebars';
import Handlebars from 'handlebars';

const folder = join(import.meta.dirname, 'views');

// An application with one theme needs only registerHelpers(Handlebars, { theme }).
function engineFor(theme: 'plain' | 'bootstrap5' | 'govuk') {
  const handlebars = Handlebars.create();
  registerHelpers(handlebars, { theme });
  handlebars.registerHelper('is', (a, b) => a === b);
  return async (file: string, context: object) => handlebars.compile(await readFile(file, 'utf8'))(context);
}

export const engines = { plain: engineFor('plain'), bootstrap5: engineFor('bootstrap5'), govuk: engineFor('govuk') };

/** Renders each view inside views/layout.hbs. The templates are read anew each time, so edits show at once. */
export function useViews(app: Express): void {
  app.set('views', folder).set('view engine', 'hbs');
  app.engine('hbs', (file, context, done) => {
    const render = engines[(context as { theme: keyof typeof engines }).theme];
    render(file, context)
      .then((body) => render(join(folder, 'layout.hbs'), { ...context, body }))
      .then((page) => done(null, page), done);
  });
}
