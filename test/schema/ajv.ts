import Ajv2020 from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';

const ajv = addFormats(new Ajv2020({ strict: true, code: { optimize: false } }));

/** Compiles a schema as it would arrive over the wire. It throws for one that strict mode refuses. */
export const compile = (schema) => ajv.compile(JSON.parse(JSON.stringify(schema)));
