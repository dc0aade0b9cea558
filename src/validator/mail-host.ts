/** The part of `node:dns/promises` that the MX check uses. */
export interface MailResolver {
  resolveMx(domain: string): PromiseLike<readonly { readonly exchange: string }[]>;
  resolve4?(domain: string): PromiseLike<readonly unknown[]>;
  resolve6?(domain: string): PromiseLike<readonly unknown[]>;
}

const codeOf = (error: unknown): unknown => (error as { code?: unknown } | null | undefined)?.code;

async function records<T>(query: PromiseLike<readonly T[]> | undefined): Promise<readonly T[]> {
  try {
    return (await query) ?? [];
  } catch (error) {
    if (codeOf(error) === 'ENODATA') return [];
    throw error;
  }
}

async function lookUp(domain: string, given: MailResolver | undefined): Promise<boolean> {
  const resolver = given ?? (await import('node:dns/promises'));
  const exchanges = await records(resolver.resolveMx(domain));
  // An exchange of "." declares that the domain takes no mail (RFC 7505).
  if (exchanges.length > 0) return exchanges.some(({ exchange }) => exchange !== '' && exchange !== '.');
  // Without an MX record, mail goes to the domain's own address (RFC 5321).
  if ((await records(resolver.resolve4?.(domain))).length > 0) return true;
  return (await records(resolver.resolve6?.(domain))).length > 0;
}

/** False only when DNS answers, within the time, that the domain takes no mail. An outage gives true. */
export function mayTakeMail(domain: string, timeout: number, resolver: MailResolver | undefined): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, timeout, true);
    lookUp(domain, resolver)
      .then(resolve, (error) => resolve(codeOf(error) !== 'ENOTFOUND'))
      .finally(() => clearTimeout(timer));
  });
}
