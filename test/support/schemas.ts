import { readdirSync, readFileSync } from "node:fs";
import { Ajv2020 } from "ajv/dist/2020.js";

export const readSchema = (name) => JSON.parse(readFileSync(`schemas/${name}`, "utf8"));

/** The published schemas, as any other program would load them. */
const ajv = new Ajv2020({ strict: false, allErrors: true });
for (const name of readdirSync("schemas").filter((each) => each.endsWith(".json")))
  ajv.addSchema(readSchema(name), name);

/** The errors of `value` against a schema, or a part of one such as `openapi.json#/components/…`. */
export function schemaErrors(reference, value) {
  const validate = ajv.getSchema(reference);
  return validate(value) ? [] : validate.errors;
}
