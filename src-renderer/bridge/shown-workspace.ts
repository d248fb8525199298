/** The id of the workspace on this page. Browser tabs share one app, and another may have opened a different one. */
export const shownWorkspace: { id: string | undefined } = { id: undefined };
