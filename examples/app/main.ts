import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import express from 'express';
import { applicationPages } from './applications.js';
import { uploads } from './database.js';
import { orderPages } from './orders.js';
import { postPages } from './posts.js';
import { userPages } from './users.js';
import { useViews } from './views.js';
import { visitor } from './visitor.js';

const POLICY = "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

const assets = {
  '/app.css': './public/app.css',
  '/fieldloom.js': 'fieldloom/browser',
  '/plain.css': 'fieldloom/plain.css',
  '/bootstrap5.css': 'bootstrap/dist/css/bootstrap.min.css',
  // Its typeface is for GOV.UK's own services, so it is not served, and Arial stands in.
  '/govuk.css': 'govuk-frontend/dist/govuk/govuk-frontend.min.css',
};

// There is no body parser: form.handle() reads each request itself.
const app = express().disable('x-powered-by');
useViews(app);

app.use((_req, res, next) => {
  res.set({ 'Content-Security-Policy': POLICY, 'X-Content-Type-Options': 'nosniff' });
  next();
});
for (const [path, specifier] of Object.entries(assets)) {
  const file = fileURLToPath(import.meta.resolve(specifier));
  app.get(path, (_req, res) => res.sendFile(file, { dotfiles: 'allow' }));
}
app.use('/uploads', express.static(uploads));

app.use(visitor);
app.get('/', (_req, res) => res.render('home', { title: 'Forms to try' }));
app.use('/users', userPages);
app.use('/posts', postPages);
app.use('/orders', orderPages);
app.use('/applications', applicationPages);
app.use((_req, res) => res.status(404).render('missing', { title: 'Page not found' }));

// Nobody logs in, so anybody who can reach it can edit everything. It therefore listens on loopback only.
const server = app.listen(Number(process.env.PORT || 3000), '127.0.0.1', (error) => {
  if (error) throw error;
  console.log(`The example is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
});
