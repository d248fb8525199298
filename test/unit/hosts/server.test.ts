import { request } from "node:http";
import { afterAll, beforeAll, beforeEach, describe, expect, it, vi } from "vitest";
import { MAX_BODY_BYTES, serve } from "../../../src-main/hosts/browser/server.ts";
import { pageOf } from "../../../src-main/hosts/pages.ts";
import { STYLE_HASHES } from "../../../src-main/report/document.ts";

const pages = new Map([["index.html", pageOf("index.html", Buffer.from("<h1>Pollwarden</h1>"))]]);
const call = vi.fn(async (method, args) => ({ ok: true, value: { method, args } }));
let server, url, root;

beforeAll(async () => {
  ({ server, url } = await serve(call, pages));
  root = new URL(url).pathname;
});
afterAll(() => server.close().closeAllConnections());
beforeEach(() => void call.mockClear());

/** Always to our own server. Unlike fetch, this sends the path and the headers exactly as given. */
function send(path, { headers = {}, body = undefined } = {}) {
  return new Promise((resolve, reject) => {
    const method = body === undefined ? "GET" : "POST";
    request(url, { path, method, headers }, async (response) => {
      const text = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, text });
    })
      .on("error", reject)
      .end(body);
  });
}

describe("the browser host's server", () => {
  it("listens on loopback, under a new 256-bit token each time", async () => {
    const other = await serve(call, pages);
    other.server.close();
    expect(server.address().address).toBe("127.0.0.1");
    expect(root).toMatch(/^\/[\w-]{43}\/$/);
    expect(new URL(other.url).pathname).not.toBe(root);
  });

  it("serves the page under a strict policy that allows the reports' styles", async () => {
    const { status, text, headers } = await send(root);
    expect([status, text]).toEqual([200, "<h1>Pollwarden</h1>"]);
    const policy = headers["content-security-policy"];
    for (const part of ["default-src 'none'", "frame-ancestors 'none'", ...STYLE_HASHES]) {
      expect(policy).toContain(part);
    }
    expect(policy).not.toMatch(/unsafe|\*/);
    expect(headers["cache-control"]).toBe("no-store");
  });

  it("adds the slash that relative addresses need", async () => {
    expect((await send(root.slice(0, -1))).headers.location).toBe(root);
  });

  it("passes a call to the core, with or without arguments", async () => {
    const headers = { Origin: new URL(url).origin };
    const { text } = await send(`${root}api/rename`, { headers, body: '{"name":"Peña"}' });
    expect(JSON.parse(text)).toEqual({ ok: true, value: { method: "rename", args: { name: "Peña" } } });
    await send(`${root}api/getSession`, { body: "" });
    expect(call).toHaveBeenLastCalledWith("getSession", undefined);
    await send(`${root}api/getElection`, { headers: { "Pollwarden-Workspace": "shown" }, body: "null" });
    expect(call).toHaveBeenLastCalledWith("getElection", null, "shown");
  });

  it("answers other calls while a long one is pending, and keeps that one alive", async () => {
    vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
    const { promise, resolve } = Promise.withResolvers();
    call.mockReturnValueOnce(promise);
    const long = send(`${root}api/solve`, { body: "{}" });
    await vi.waitUntil(() => call.mock.calls.length === 1, 60_000);
    expect((await send(`${root}api/getJob`, { body: "{}" })).status).toBe(200);
    vi.advanceTimersByTime(60_000);
    resolve({ ok: true, value: 1 });
    expect((await long).text).toMatch(/^ +{"ok":true,"value":1}$/);
    vi.useRealTimers();
  });

  it.each([
    ["a missing token", () => "/", () => ({})],
    ["a wrong token", () => `/${"A".repeat(43)}/`, () => ({})],
    ["a shortened token", () => `${root.slice(0, -2)}/`, () => ({})],
    ["a foreign Host", () => root, () => ({ Host: `elsewhere.example:${server.address().port}` })],
    ["a foreign Origin", () => root, () => ({ Origin: "https://elsewhere.example" })],
    ["another local port as the Origin", () => root, () => ({ Origin: "http://127.0.0.1:1" })],
    ["an opaque Origin", () => root, () => ({ Origin: "null" })],
  ])("refuses %s, for pages and calls alike", async (_name, path, headers) => {
    const page = await send(path(), { headers: headers() });
    const api = await send(`${path()}api/getSession`, { headers: headers(), body: "{}" });
    expect([page.status, api.status]).toEqual([403, 403]);
    expect(JSON.stringify([page, api])).not.toContain(root.slice(1, -1));
    expect(call).not.toHaveBeenCalled();
  });

  it.each([
    ["declared", {}],
    ["undeclared", { "Transfer-Encoding": "chunked" }],
  ])("refuses an oversized body of %s length, and takes one at the limit", async (_name, headers) => {
    const post = (bytes) => send(`${root}api/upload`, { headers, body: `"${"x".repeat(bytes - 2)}"` });
    expect((await post(MAX_BODY_BYTES + 1)).status).toBe(413);
    expect(call).not.toHaveBeenCalled();
    expect((await post(MAX_BODY_BYTES)).status).toBe(200);
  });

  it("refuses a body that is not JSON", async () => {
    expect((await send(`${root}api/getSession`, { body: "{" })).status).toBe(400);
  });

  it.each(["../../package.json", "..%2F..%2Fpackage.json", "%", "api/getSession"])(
    "has no page at %s",
    async (path) => {
      expect((await send(root + path)).status).toBe(404);
      expect(call).not.toHaveBeenCalled();
    },
  );
});
