import { dbMessages } from './db.js';
import { filterMessages } from './filter.js';
import { formMessages } from './form.js';
import { requestMessages } from './request.js';
import { uploadMessages } from './upload.js';
import { validatorMessages } from './validator.js';
import { viewMessages } from './view.js';

export const english: Readonly<Record<string, string>> = {
  ...validatorMessages,
  ...uploadMessages,
  ...filterMessages,
  ...requestMessages,
  ...formMessages,
  ...dbMessages,
  ...viewMessages,
};
