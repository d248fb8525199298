import { join } from "node:path";

const root = process.env.POLLWARDEN_SHARED;

/** Tests on the external games and corpus are skipped where POLLWARDEN_SHARED is unset. */
export const hasShared = Boolean(root);

export const sharedPath = (...parts: string[]) => join(root ?? "", ...parts);
