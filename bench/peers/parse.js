import qs from 'qs';

/** With its limits raised, so that a long order stays a list and loses no row. */
export const parseWithQs = (body) => qs.parse(body, { arrayLimit: 1000, parameterLimit: 20_000 });

export const messagesBy = (issues, pathOf) =>
  Object.fromEntries(issues.map((issue) => [pathOf(issue), [issue.message]]));
