import { existsSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Electron, type ElectronApplication, type Page } from "@playwright/test";
import { smokeExecutable } from "../../../build/smoke-location.ts";
import { hasDisplay } from "../../../src-main/hosts/display.ts";
import type { Pollwarden } from "../fixtures.ts";
import { end, nodeRequests, WATCH_NETWORK } from "./processes.ts";

export function whyNoDesktop() {
  if (!smokeExecutable()) return "No Electron runtime is at hand.";
  if (!hasDisplay()) return "There is no display, and no xvfb-run.";
}

/**
 * Runs in Electron's main process, and stands in for the user at the native dialogs alone. Unless a test sets
 * `globalThis.answers`, a save dialog takes its suggestion and an open dialog is cancelled.
 */
function answerNativeDialogs({ app, dialog }) {
  const answers = (globalThis.answers = { savePath: undefined, openPath: undefined, button: 0 });
  const asked = (globalThis.asked = []);
  dialog.showSaveDialog = async (_window, { defaultPath }) => {
    const filePath = answers.savePath === undefined ? defaultPath : answers.savePath;
    return { canceled: filePath === null, filePath };
  };
  dialog.showOpenDialog = async () => ({ canceled: !answers.openPath, filePaths: [answers.openPath] });
  dialog.showMessageBox = async (_window, { message }) => (asked.push(message), { response: answers.button });
  app.on("web-contents-created", (_event, contents) => {
    contents.print = (_options, done) => (asked.push(`Print ${contents.getTitle()}`), done(true));
  });
}

/** The packaged Electron app. */
export class DesktopHost implements Pollwarden {
  readonly home: string;
  page!: Page;
  #launcher: Electron;
  #app?: ElectronApplication;
  #onPage!: (page: Page) => void;
  #launches = 0;
  #pageRequests: string[] = [];

  constructor(home: string, launcher: Electron) {
    this.home = home;
    this.#launcher = launcher;
  }

  get env() {
    return { ...process.env, POLLWARDEN_HOME: this.home };
  }

  start(onPage: (page: Page) => void) {
    this.#onPage = onPage;
    return this.restart();
  }

  async restart(...args: string[]) {
    await this.stop();
    this.#app = await this.#launcher.launch({
      executablePath: smokeExecutable(),
      args: [...args, "--disable-gpu", `--log-net-log=${join(this.home, `net-${this.#launches++}.json`)}`],
      env: this.env,
    });
    this.page = await this.#app.firstWindow();
    this.#onPage(this.page);
    this.page.on("request", (request) => this.#pageRequests.push(request.url()));
    await this.inMain(answerNativeDialogs);
    await this.inMain((_electron, path) => void process.mainModule.require(path), WATCH_NETWORK);
    await this.page.waitForURL("pollwarden://app/index.html*");
    return this.page;
  }

  /** Runs a function in the main process. Playwright does not hand it the electron module in every runtime. */
  inMain(action, argument?: unknown) {
    return this.#app!.evaluate(
      `(${action})(process.mainModule.require("electron"), ${JSON.stringify(argument)})`,
    );
  }

  /** Sets what the user will answer: `savePath` (null cancels), `openPath` or `button`. */
  answer(answers: object) {
    return this.inMain((_electron, given) => void Object.assign(globalThis.answers, given), answers);
  }

  async stop() {
    const app = this.#app;
    if (!app) return;
    // Electron waits for its debugger to leave, so close() can hang after the app has quit.
    await end(app.process(), () => app.close().catch(() => {}));
    this.#app = undefined;
  }

  async nextSavedFile(action: () => Promise<unknown>) {
    const savePath = join(mkdtempSync(join(this.home, "saved-")), "file");
    await this.answer({ savePath });
    await action();
    await expect.poll(() => existsSync(savePath), "The file is saved").toBe(true);
    await this.inMain(() => delete globalThis.answers.savePath);
    return readFileSync(savePath);
  }

  savePdf(action: () => Promise<unknown>) {
    return this.nextSavedFile(action);
  }

  /** Chromium's network log holds its own services' requests too, such as for a spelling dictionary. */
  async outsideRequests() {
    const read = () =>
      readdirSync(this.home)
        .filter((name) => name.startsWith("net-"))
        .map((name) => readFileSync(join(this.home, name), "utf8"))
        .join("\n");
    // The log is written in batches. Loopback look-ups push everything before them out.
    const logged = read().length;
    await expect
      .poll(async () => {
        await this.inMain(({ net }) =>
          Promise.allSettled(Array.from({ length: 30 }, () => net.resolveHost("127.0.0.1"))),
        );
        return read().length;
      })
      .toBeGreaterThan(logged);
    const fromChromium = [...read().matchAll(/"url":"([^"]+)"/g)].map(([, url]) => url);
    const urls = [...this.#pageRequests, ...fromChromium].filter((url) => !/^(pollwarden|data):/.test(url));
    return [...new Set([...urls, ...nodeRequests(this.home)])];
  }
}
