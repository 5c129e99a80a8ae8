/** The host tells a page its own address in this request header, since Next.js does not. */
export const PATH_HEADER = "x-muster-path";
