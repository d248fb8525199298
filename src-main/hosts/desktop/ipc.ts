import { ipcMain, type BrowserWindow } from "electron";
import type { App } from "../../app/app.ts";
import { expectedMessage } from "../../app/errors.ts";
import type { Outcome } from "../../app/host.ts";
import { LOST_MESSAGE, type Channel } from "./channels.ts";
import type { Output } from "./output.ts";
import { pageUrl } from "./security.ts";

type Handler = (...args: unknown[]) => Promise<Outcome<unknown>>;

/** Answers the main window's own page, and no other frame or window. */
export function answerPage(window: BrowserWindow, core: App, output: Output): void {
  const handlers: Record<Channel, Handler> = {
    call: (method, args) => core.call(typeof method === "string" ? method : "", args),
    ...output,
  };
  for (const [channel, handler] of Object.entries(handlers)) {
    ipcMain.handle(channel, async ({ senderFrame }, ...args: unknown[]): Promise<Outcome<unknown>> => {
      if (
        senderFrame !== window.webContents.mainFrame ||
        !senderFrame.url.startsWith(pageUrl("index.html"))
      ) {
        return { ok: false, message: "Pollwarden answers only its own page." };
      }
      try {
        return await handler(...args);
      } catch (error) {
        const message = expectedMessage(error);
        if (message === null) core.logError(error);
        return { ok: false, message: message ?? LOST_MESSAGE };
      }
    });
  }
}
