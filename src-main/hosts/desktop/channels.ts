import type { Bridge } from "../bridge.ts";

/** The page's requests. Each has an IPC channel of its own name. */
export type Channel = keyof Omit<Bridge, "isDesktop" | "onCommand">;

/** Carries menu commands the other way. */
export const COMMAND_CHANNEL = "command";

export const LOST_MESSAGE = "Pollwarden could not finish that. If it happens again, restart the app.";
