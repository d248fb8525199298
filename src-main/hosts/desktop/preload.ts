import { contextBridge, ipcRenderer } from "electron";
import type { MenuCommand, Outcome } from "../../app/host.ts";
import type { Bridge } from "../bridge.ts";
import { COMMAND_CHANNEL, LOST_MESSAGE, type Channel } from "./channels.ts";

function invoke<T>(channel: Channel, ...args: unknown[]): Promise<Outcome<T>> {
  return ipcRenderer.invoke(channel, ...args).catch(() => ({ ok: false, message: LOST_MESSAGE }));
}

// A command can arrive before the page listens: a workspace named at launch may have failed to open.
const early: MenuCommand[] = [];
let deliver = (command: MenuCommand): void => void early.push(command);
ipcRenderer.on(COMMAND_CHANNEL, (_event, command: MenuCommand) => deliver(command));

contextBridge.exposeInMainWorld("pollwarden", {
  isDesktop: true,
  call: (method, args) => invoke("call", method, args),
  saveFile: (file) => invoke("saveFile", file),
  printReport: (request) => invoke("printReport", request),
  saveReportPdf: (request) => invoke("saveReportPdf", request),
  onCommand: (listener) => {
    deliver = listener;
    for (const command of early.splice(0)) listener(command);
  },
} satisfies Bridge);
