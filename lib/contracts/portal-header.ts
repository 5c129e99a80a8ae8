/** Marks a request as one of the portal's own fetches. */
export const PORTAL_HEADER = "x-muster-portal";
