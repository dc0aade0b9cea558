declare const checks: Readonly<Record<string, () => { default: unknown; locales?: unknown }>>;

export = checks;
