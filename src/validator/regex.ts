import { z } from 'zod';
import { defineValidator } from './define.js';
import { schemaFor, textCheck } from './parts.js';
import { htmlPattern, schemaPattern } from './portable-pattern.js';

const written = z.strictObject({
  pattern: z.union([z.string(), z.instanceof(RegExp)], 'Give a string or a RegExp'),
  flags: z.string().optional(),
});

const compile = ({ pattern, flags }: z.output<typeof written>): RegExp => new RegExp(pattern, flags);

export const Regex = defineValidator({
  options: written.superRefine((options, context) => {
    try {
      compile(options);
    } catch (error) {
      context.addIssue((error as SyntaxError).message);
    }
    if (typeof options.pattern === 'string' && /^\/\^.*\/[a-zA-Z]*$/s.test(options.pattern)) {
      context.addIssue('Write the pattern without the slashes around it, and its flags in "flags"');
    }
  }),
  messages: ['regexNotMatch', 'regexInvalid'],
  constraints(options) {
    const pattern = htmlPattern(compile(options));
    return pattern === undefined ? undefined : { pattern };
  },
  jsonSchema(options, type) {
    const pattern = schemaPattern(compile(options));
    return pattern === undefined ? undefined : schemaFor('string', type, { pattern });
  },
  create(options) {
    const pattern = compile(options);
    const matches = (text: string): boolean => {
      // The g and y flags would carry a position over from the previous value.
      pattern.lastIndex = 0;
      return pattern.test(text);
    };
    return textCheck('regexNotMatch', matches, 'regexInvalid');
  },
});
