import * as z from 'zod';
import { checkPattern, compilePattern, patternShape } from '../filter/options.js';
import { defineValidator } from './define.js';
import { schemaFor, textCheck } from './parts.js';
import { htmlPattern, schemaPattern } from './portable-pattern.js';

export const Regex = defineValidator({
  options: z.strictObject(patternShape).superRefine(checkPattern),
  messages: ['regexNotMatch', 'regexInvalid'],
  constraints(options) {
    const pattern = htmlPattern(compilePattern(options));
    return pattern === undefined ? undefined : { pattern };
  },
  jsonSchema(options, type) {
    const pattern = schemaPattern(compilePattern(options));
    return pattern === undefined ? undefined : schemaFor('string', type, { pattern });
  },
  create(options) {
    const pattern = compilePattern(options);
    const matches = (text: string): boolean => {
      // The g and y flags would carry a position over from the previous value.
      pattern.lastIndex = 0;
      return pattern.test(text);
    };
    return textCheck('regexNotMatch', matches, 'regexInvalid');
  },
});
