// An OCPP 1.6J backend on loopback that holds every message against the official schemas.
//
//   node ocpp-backend.js PORT PASSWORD [PEM...]
//
// With PEM files, each a key and its certificate, it speaks TLS and moves on to the next file
// whenever a client hangs up on one. It prints a JSON object a line. It reads lines that are "down",
// "up", or an action and its payload.
import { readFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import { createInterface } from "node:readline";
import { RPCServer } from "ocpp-rpc";

const [port, password, ...pems] = process.argv.slice(2);
const say = (line) => console.log(JSON.stringify(line));
const verdict = (idTag) => ({ status: idTag === "STOLEN" ? "Blocked" : "Accepted" });
const now = () => new Date().toISOString();

let lastTransaction = 100;
const answers = {
  BootNotification: () => ({ status: "Accepted", interval: 300, currentTime: now() }),
  Heartbeat: () => ({ currentTime: now() }),
  Authorize: ({ idTag }) => ({ idTagInfo: verdict(idTag) }),
  StartTransaction: ({ idTag }) => ({ idTagInfo: verdict(idTag), transactionId: ++lastTransaction }),
};

let reachable = true;
let client;
const rpc = new RPCServer({ protocols: ["ocpp1.6"], strictMode: true });
rpc.auth((accept, reject, handshake) => {
  if (!reachable) return reject(503);
  return handshake.password?.toString() === password ? accept() : reject(401);
});
rpc.on("client", (connected) => {
  client = connected;
  say({ connected: `${client.handshake.endpoint} ${client.identity}` });
  client.on("strictValidationFailure", ({ error }) => say({ violation: error.message }));
  client.on("badMessage", ({ error }) => say({ violation: error.message }));
  client.handle(({ method, params }) => {
    say({ heard: method, ...params });
    return answers[method]?.(params) ?? {};
  });
});

const nextIdentity = () => {
  const pem = readFileSync(pems.shift());
  return { key: pem, cert: pem };
};
const server = pems.length ? https.createServer(nextIdentity()) : http.createServer();
server.on("tlsClientError", () => pems.length && server.setSecureContext(nextIdentity()));
server.on("upgrade", rpc.handleUpgrade);
server.listen(Number(port), "127.0.0.1", () => say({ listening: true }));

for await (const line of createInterface({ input: process.stdin })) {
  const [, action, payload] = line.match(/(\S+) ?(.*)/);
  if (action === "down" || action === "up") {
    reachable = action === "up";
    if (!reachable) await client.close({ force: true });
    say({ answer: action });
  } else {
    const answer = await client.call(action, JSON.parse(payload)).catch((error) => ({ error: error.rpcErrorCode ?? error.message }));
    say({ answer: action, ...answer });
  }
}
process.exit();
