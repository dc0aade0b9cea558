import { randomUUID } from 'node:crypto';
import type { Request, RequestHandler } from 'express';
import { engines } from './views.js';

const COOKIE = { httpOnly: true, sameSite: 'lax' } as const;

const cookie = (req: Request, name: string): string | undefined =>
  new RegExp(`(?:^|; )${name}=([\\w-]+)`).exec(req.headers.cookie ?? '')?.[1];

/** Gives each visitor the session id that CSRF tokens are bound to, and remembers their theme. */
export const visitor: RequestHandler = (req, res, next) => {
  const session = cookie(req, 'session') ?? randomUUID();
  const wanted = req.query.theme ?? cookie(req, 'theme');
  const theme = Object.keys(engines).find((name) => name === wanted) ?? 'plain';
  res.cookie('session', session, COOKIE).cookie('theme', theme, COOKIE);
  Object.assign(res.locals, { session, theme });
  next();
};
