import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import type { App } from "../../app/app.ts";
import { securityHeaders, type Page } from "../pages.ts";

/** Room for one chunk of an imported file, in base64. */
export const MAX_BODY_BYTES = 8 * 1024 * 1024;
const HEARTBEAT_MS = 20_000;
const JSON_TYPE = "application/json; charset=utf-8";

function refuse(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" }).end(message);
}

function isToken(given: string, token: string): boolean {
  const [left, right] = [Buffer.from(given), Buffer.from(token)];
  return left.length === right.length && timingSafeEqual(left, right);
}

/** Gives null as soon as the body is known to be too large. The rest is then dropped as it arrives. */
function readBody(request: IncomingMessage): Promise<string | null> {
  return new Promise((resolve, reject) => {
    if (Number(request.headers["content-length"]) > MAX_BODY_BYTES) return resolve(null);
    const chunks: Buffer[] = [];
    let size = 0;
    request.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size > MAX_BODY_BYTES) resolve(null);
      else chunks.push(chunk);
    });
    request.on("end", () => resolve(Buffer.concat(chunks).toString())).on("error", reject);
  });
}

async function answerCall(
  call: App["call"],
  method: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const body = await readBody(request);
  if (body === null) return refuse(response, 413, "The request is too large.");
  let args: unknown;
  try {
    args = body === "" ? undefined : JSON.parse(body);
  } catch {
    return refuse(response, 400, "The request is not JSON.");
  }
  response.setHeader("Content-Type", JSON_TYPE);
  // A browser gives up on a silent request, and a solve can take many minutes. JSON may start with spaces.
  const heartbeat = setInterval(() => response.write(" "), HEARTBEAT_MS);
  const [shownWorkspace] = request.headersDistinct["pollwarden-workspace"] ?? [];
  const answer = shownWorkspace === undefined ? call(method, args) : call(method, args, shownWorkspace);
  const outcome = await answer.finally(() => clearInterval(heartbeat));
  response.end(JSON.stringify(outcome));
}

/** Serves the UI and the API on a free loopback port. Every path starts with the token, pages included. */
export async function serve(
  call: App["call"],
  pages: ReadonlyMap<string, Page>,
): Promise<{ server: Server; url: string }> {
  const token = randomBytes(32).toString("base64url");
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const origin = `http://${host}`;
  const headers = Object.entries(securityHeaders("'self'"));

  server.on("request", (request, response) => {
    for (const [name, value] of headers) response.setHeader(name, value);
    // A foreign Host is a web page that has pointed its own name at this machine.
    if (request.headers.host !== host || (request.headers.origin ?? origin) !== origin) {
      return refuse(response, 403, "Pollwarden answers only its own page.");
    }
    const [, given = "", name] = /^\/([^/?]*)(?:\/([^?]*))?/.exec(request.url ?? "") ?? [];
    if (!isToken(given, token)) {
      return refuse(response, 403, "Open the full address that Pollwarden printed when it started.");
    }
    if (name === undefined) return void response.writeHead(308, { Location: `/${token}/` }).end();
    if (request.method === "POST" && name.startsWith("api/")) {
      // This fails only when the browser hangs up in mid-request.
      return void answerCall(call, name.slice("api/".length), request, response).catch(() =>
        response.destroy(),
      );
    }
    const page = request.method === "GET" && pages.get(name || "index.html");
    if (!page) return refuse(response, 404, "There is no such page.");
    response.writeHead(200, { "Content-Type": page.mediaType }).end(page.body);
  });

  return { server, url: `${origin}/${token}/` };
}
