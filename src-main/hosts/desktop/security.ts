import { app, protocol, type Session, type WebPreferences } from "electron";
import { securityHeaders, type Page } from "../pages.ts";

const SCHEME = "pollwarden";
const ROOT = `${SCHEME}://app/`;

export const pageUrl = (name: string): string => ROOT + name;

/** Every window starts from these. */
export const SAFE_PREFERENCES = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  spellcheck: false,
  devTools: !app.isPackaged,
} as const satisfies WebPreferences;

function lockSession(session: Session): void {
  // With any language set, Chromium downloads its dictionary, even when spell-checking is off.
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
  session.on("will-download", (event) => event.preventDefault());
  session.webRequest.onBeforeRequest(({ url }, answer) => {
    answer({ cancel: !url.startsWith(ROOT) && !url.startsWith("devtools:") });
  });
}

/** Call before the app is ready. */
export function lockDown(): void {
  // Chromium's own services bypass the request filter, so they get no proxy and no name resolves.
  app.commandLine.appendSwitch("no-proxy-server");
  app.commandLine.appendSwitch("host-resolver-rules", "MAP * ~NOTFOUND");
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  app.on("session-created", lockSession);
  app.on("web-contents-created", (_event, contents) => {
    contents.on("will-navigate", (event) => event.preventDefault());
    contents.on("will-attach-webview", (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: "deny" }));
  });
}

/** Serves `pages` under our own scheme, so that no window ever holds a file: address. */
export function servePages(pages: ReadonlyMap<string, Page>): void {
  const headers = securityHeaders("'none'");
  protocol.handle(SCHEME, ({ url }) => {
    const page = pages.get(new URL(url).pathname.slice(1));
    if (!page) return new Response(null, { status: 404 });
    return new Response(page.body, { headers: { ...headers, "Content-Type": page.mediaType } });
  });
}
