// The JSON schema of the Debug Adapter Protocol. No package has it as a file, so it is derived from the protocol's
// TypeScript declarations, which its authors generate from it.
import { createRequire } from "node:module";
import { Ajv } from "ajv";
import { createGenerator } from "ts-json-schema-generator";

const path = createRequire(import.meta.url).resolve("@vscode/debugprotocol/lib/debugProtocol.d.ts");
const generator = createGenerator({ path, skipTypeCheck: true, additionalProperties: true, jsDoc: "none" });
// The declarations have no integers, and pry dap sends no fractions.
const schema = JSON.parse(JSON.stringify(generator.createSchema("*")).replaceAll('"number"', '"integer"'));
const ajv = new Ajv({ strict: false, allErrors: true }).addSchema(schema, "dap");

/** @param {string} word */
const capitalized = (word) => word.charAt(0).toUpperCase() + word.slice(1);

/**
 * How a message of an adapter breaks the protocol; empty if it does not.
 * @param {{type: string, event?: string, command?: string, success?: boolean}} message
 * @returns {string[]}
 */
export function violationsIn(message) {
  const name =
    message.type === "event"
      ? `${capitalized(message.event ?? "")}Event`
      : `${message.success ? capitalized(message.command === "why" ? "" : (message.command ?? "")) : "Error"}Response`;
  const validate = ajv.getSchema(`dap#/definitions/DebugProtocol.${name}`);
  if (!validate) {
    return [`the protocol has no ${name}`];
  }
  return validate(message) ? [] : [`${name}: ${ajv.errorsText(validate.errors)} in ${JSON.stringify(message)}`];
}
