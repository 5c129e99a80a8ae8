import { message, type Message } from "@/lib/messages/translate";

export function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

/** Prisma wraps PostgreSQL's code in one of its own. */
function sqlState(error: unknown): string {
  type Wrapped = { meta?: { driverAdapterError?: { cause?: { originalCode?: string } } } };
  return (Object(error) as Wrapped).meta?.driverAdapterError?.cause?.originalCode ?? errorCode(error);
}

const UNIQUE_VIOLATION = "23505";
const DEADLOCK = "40P01";
const DISK_FULL = "53100";
export const READ_ONLY = "25006";

/** Another transaction got in the way. Run again, this one sees the other's result and can answer properly. */
export const lostARace = (error: unknown): boolean => [UNIQUE_VIOLATION, DEADLOCK].includes(errorCode(error));

export const waitedTooLong = (error: unknown): boolean => sqlState(error) === "55P03";

export const ranTooLong = (error: unknown): boolean => sqlState(error) === "57014";

export const noAnswer = (): Error => Object.assign(new Error("The database gave no answer."), { code: "ETIMEDOUT" });

export const isSilence = (error: unknown): boolean =>
  errorCode(error) === "ETIMEDOUT" || (error instanceof Error && error.message.includes("connection timeout"));

/** The codes are those of the network, of PostgreSQL and of Prisma. The driver's own errors have none. */
export function isDatabaseDown(error: unknown): boolean {
  return (
    /^(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|ENOTFOUND|08...|57P0.|53300|P100[128]|P1017)$/.test(errorCode(error)) ||
    (error instanceof Error &&
      /Connection terminated|timeout exceeded when trying|not queryable|not currently accepting/.test(error.message))
  );
}

/** What is wrong with the database as a whole, where an error is not the request's own. */
export function faultOfDatabase(error: unknown): Message | undefined {
  if (sqlState(error) === DISK_FULL) return message("platform.database.diskFull");
  if (sqlState(error) === READ_ONLY) return message("platform.database.readOnly");
  return isDatabaseDown(error) ? message("platform.database.down") : undefined;
}
