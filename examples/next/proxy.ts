import { type NextRequest, NextResponse } from 'next/server';

/** Gives each visitor a session id, which the CSRF token is tied to. A page cannot set a cookie itself. */
export function proxy(request: NextRequest) {
  const id = request.cookies.get('session')?.value || crypto.randomUUID();
  request.cookies.set('session', id);
  const response = NextResponse.next({ request });
  response.cookies.set('session', id, { httpOnly: true, sameSite: 'lax' });
  return response;
}

export const config = { matcher: '/((?!_next/).*)' };
