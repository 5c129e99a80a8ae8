export function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

const UNIQUE_VIOLATION = "23505";
const DEADLOCK = "40P01";

/** Another transaction got in the way. Run again, this one sees the other's result and can answer properly. */
export const lostARace = (error: unknown): boolean => [UNIQUE_VIOLATION, DEADLOCK].includes(errorCode(error));

export const waitedTooLong = (error: unknown): boolean => errorCode(error) === "55P03";

/** The codes are those of the network, of PostgreSQL and of Prisma. The driver's own errors have none. */
export function isDatabaseDown(error: unknown): boolean {
  return (
    /^(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|ENOTFOUND|08...|57P0.|53300|P100[128]|P1017)$/.test(errorCode(error)) ||
    (error instanceof Error &&
      /Connection terminated|timeout exceeded when trying|not queryable|not currently accepting/.test(error.message))
  );
}
