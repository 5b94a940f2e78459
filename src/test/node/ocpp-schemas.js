// Holds a file's lines, each a schema's name and a payload, against the official OCPP 1.6 schemas.
// Prints those that fail.
import { readFileSync } from "node:fs";
import validators from "ocpp-rpc/lib/standard-validators.js";

const validator = validators.find(({ subprotocol }) => subprotocol === "ocpp1.6");
for (const line of readFileSync(process.argv[2], "utf8").trim().split("\n")) {
  const [, schema, payload] = line.match(/(\S+) (.*)/);
  try {
    validator.validate(`urn:${schema}`, JSON.parse(payload));
  } catch (error) {
    console.log(`${line}: ${error.message}`);
  }
}
