import { spawn, type ChildProcess } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import type { Pollwarden } from "../fixtures.ts";
import { end, nodeRequests, printedUrl, WATCH_NETWORK } from "./processes.ts";

const COMMAND = join(import.meta.dirname, "../../../build/pollwarden.js");

/** Runs in the page, and stands in for the print dialog alone: it keeps what a frame asked to print. */
function answerPrintDialog() {
  const replacePrint = ({ target }: Event) => {
    if (!(target instanceof HTMLIFrameElement)) return;
    target.contentWindow.print = () => {
      window.printed = target.srcdoc;
      target.contentWindow.dispatchEvent(new Event("afterprint"));
    };
  };
  document.addEventListener("load", replacePrint, true);
}

/** The built `pollwarden open --browser`, with a page on it. */
export class BrowserHost implements Pollwarden {
  readonly home: string;
  readonly page: Page;
  #process?: ChildProcess;
  #origins: string[] = [];
  #requests: string[] = [];

  constructor(home: string, page: Page) {
    this.home = home;
    this.page = page;
  }

  async start(onPage: (page: Page) => void) {
    onPage(this.page);
    this.page.on("request", (request) => this.#requests.push(request.url()));
    await this.page.addInitScript(answerPrintDialog);
    await this.restart();
  }

  async restart() {
    await this.stop();
    this.#process = spawn(process.execPath, [COMMAND, "open", "--browser"], {
      stdio: ["ignore", "pipe", "inherit"],
      env: {
        ...process.env,
        POLLWARDEN_HOME: this.home,
        BROWSER: "none",
        NODE_OPTIONS: `--require ${JSON.stringify(WATCH_NETWORK)}`,
      },
    });
    const url = await printedUrl(this.#process);
    this.#origins.push(new URL(url).origin);
    await this.page.goto(url);
    return this.page;
  }

  async stop() {
    if (this.#process) await end(this.#process);
  }

  async nextSavedFile(action: () => Promise<unknown>) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return readFileSync(await download.path());
  }

  async savePdf(action: () => Promise<unknown>) {
    await this.page.evaluate(() => delete window.printed);
    await action();
    const printed = await this.page.waitForFunction(() => window.printed);
    const sheet = await this.page.context().newPage();
    await sheet.setContent(await printed.jsonValue());
    return sheet.pdf({ preferCSSPageSize: true, printBackground: true }).finally(() => sheet.close());
  }

  async outsideRequests() {
    const isOwn = (url: string) => url.startsWith("data:") || this.#origins.includes(new URL(url).origin);
    return [...this.#requests.filter((url) => !isOwn(url)), ...nodeRequests(this.home)];
  }
}
