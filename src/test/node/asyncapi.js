// Usage: asyncapi.js DOCUMENT MESSAGES, where MESSAGES is a JSON list of [topic, payload].
// Prints what the parser or a schema objects to, and then which channels were checked.
import { readFileSync } from "node:fs";
import { Parser } from "@asyncapi/parser";
import Ajv from "ajv";
import addFormats from "ajv-formats";

const WARNING = 1;
const [documentFile, messagesFile] = process.argv.slice(2);

const { document, diagnostics } = await new Parser().parse(readFileSync(documentFile, "utf8"));
const complaints = new Set(
  diagnostics.filter((each) => each.severity <= WARNING).map((each) => `${each.path}: ${each.message}`),
);

const ajv = addFormats(new Ajv({ allowUnionTypes: true, keywords: ["x-parser-schema-id"] }));
const channels = (document?.channels().all() ?? []).map((channel) => {
  const [message] = channel.messages().all();
  return {
    id: channel.id(),
    address: new RegExp(`^${channel.address().replace(/\{\w+}/g, "[^/]+")}$`),
    read: message.contentType() === "text/plain" ? String : JSON.parse,
    fits: ajv.compile(message.payload().json()),
  };
});

const checked = new Set();
for (const [topic, payload] of JSON.parse(readFileSync(messagesFile, "utf8"))) {
  const channel = channels.find((each) => each.address.test(topic));
  if (!channel) {
    complaints.add(`no channel for ${topic}`);
    continue;
  }
  checked.add(channel.id);
  if (!channel.fits(channel.read(payload))) {
    complaints.add(`${topic}: ${ajv.errorsText(channel.fits.errors)}`);
  }
}
complaints.forEach((complaint) => console.log(complaint));
console.log(`checked: ${[...checked].sort().join(" ")}`);
