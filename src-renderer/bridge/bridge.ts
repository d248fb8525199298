import type { Bridge } from "../../src-main/hosts/bridge.ts";
import { httpBridge } from "./http-bridge.ts";

declare global {
  interface Window {
    /** Set by the desktop app's preload script. */
    readonly pollwarden?: Bridge;
  }
}

export const bridge: Bridge = window.pollwarden ?? httpBridge;
