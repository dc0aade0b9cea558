import { FormElementManager, type Limits } from 'fieldloom';

const sizes = { bodySize: 1, fileSize: 1, totalFileSize: 1, htmlSize: 1 };
const limits: Limits = { ...sizes, fields: 1, depth: 1, rows: 1, files: 1, htmlDepth: 1 };
new FormElementManager({ limits });
new FormElementManager({ limits: { ...limits, pageSize: 1, htmlTags: 1 } });
