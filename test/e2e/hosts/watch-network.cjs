// Loaded into the app's Node processes. It notes every connection, datagram and name look-up that they start.
const { appendFileSync } = module.require("node:fs");
const { Socket } = module.require("node:net");
const dgram = module.require("node:dgram");
const dns = module.require("node:dns");

function watch(owner, method, describe) {
  const original = owner[method];
  owner[method] = function (...args) {
    const target = describe(args.flat());
    if (target) appendFileSync(`${process.env.POLLWARDEN_HOME}/node-requests.log`, `${method} ${target}\n`);
    return original.apply(this, args);
  };
}

watch(Socket.prototype, "connect", ([to]) =>
  typeof to === "object" ? (to.path ?? `${to.host}:${to.port}`) : to,
);
watch(dgram.Socket.prototype, "send", () => "datagram");
// Listening looks up the server's own address.
watch(dns, "lookup", ([name]) => name !== "127.0.0.1" && name);
