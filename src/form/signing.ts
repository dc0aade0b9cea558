import type { Compiled, PlanNode } from '../input-filter/plan/nodes.js';
import { passwordIn, type Seal } from '../input-filter/run/steps/passwords.js';
import { DefinitionError } from '../support/mistake.js';
import { joinPath } from '../support/values.js';
import { Keeper } from '../uploads/keeper.js';
import { Tokens } from '../uploads/token.js';
import type { Environment } from './compile/site.js';
import { CsrfGuard, checkSecret } from './csrf.js';
import { sealFor } from './seal.js';

/** Whom a page's tokens are for. */
export interface Signer {
  readonly environment: Environment;
  /** Names the form in a programmer's error. */
  readonly title: string;
  readonly name: string;
  readonly session: unknown;
}

/** Throws if the form has a token but cannot sign one. */
export function guardOf({ csrf }: Compiled, { environment, title, name, session }: Signer): CsrfGuard | undefined {
  if (!csrf) return undefined;
  const where = `${title}, field "${csrf.name}"`;
  const secrets = checkSecret(environment.secret, where);
  if (typeof session !== 'string' || session === '') {
    throw new DefinitionError(
      `${where}: a CSRF token needs the visitor's session id. Pass { session } to forms.get().`,
    );
  }
  return new CsrfGuard(secrets, name, session, csrf.options.timeout as number);
}

/** Throws if the form has several pages and a password, but cannot seal that. */
export function sealOf({ steps, plan }: Compiled, { environment, title, name, session }: Signer): Seal | undefined {
  const field = steps && passwordIn(plan);
  if (!field) return undefined;
  const secrets = checkSecret(environment.secret, `${title}, field "${field}"`, 'passwords in steps');
  return sealFor(secrets, name, String(session ?? ''));
}

/** Throws if the form has several pages and a file, but nowhere to hold that. */
export function keeperOf({ steps, plan }: Compiled, { environment, title, name, session }: Signer): Keeper | undefined {
  const { uploads } = environment;
  if (!plan.hasFiles || (!uploads && !steps)) return undefined;
  if (!uploads) {
    throw new DefinitionError(
      `${title}, field "${fileIn(plan)}": a file in a form with steps must be held between its pages. ` +
        'Give the manager uploads: diskStore(folder), or tableStore(db).',
    );
  }
  const secrets = checkSecret(environment.secret, title, 'held uploads');
  return new Keeper(uploads, new Tokens(secrets, name, String(session ?? '')));
}

function fileIn(node: PlanNode): string {
  if (node.kind === 'field' || node.kind === 'collection') return node.name;
  const child = node.children.find(({ hasFiles }) => hasFiles) as PlanNode;
  return joinPath(node.name, fileIn(child));
}
