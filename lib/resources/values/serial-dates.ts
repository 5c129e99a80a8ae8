// Spreadsheets count days from the end of 1899, or on old Macs from 1904. The first count has a 29 February 1900.
const DAY = 86_400_000;
const UNIX_EPOCH = { 1900: 25_569, 1904: 24_107 };
const FIRST_RELIABLE = 61;

export type Epoch = keyof typeof UNIX_EPOCH;

/** Undefined before March 1900, where spreadsheets disagree or have no dates at all. */
export function toSerial(isoText: string): number | undefined {
  const serial = Date.parse(isoText) / DAY + UNIX_EPOCH[1900];
  return serial >= FIRST_RELIABLE ? serial : undefined;
}

/** `YYYY-MM-DD`, with the time if it is not midnight. */
export function fromSerial(serial: number, epoch: Epoch = 1900): string | undefined {
  const days = epoch === 1900 && serial >= 1 && serial < FIRST_RELIABLE ? serial + 1 : serial;
  const date = new Date(Math.round(((days - UNIX_EPOCH[epoch]) * DAY) / 1_000) * 1_000);
  const year = date.getUTCFullYear();
  return year >= 1000 && year <= 9999 ? date.toISOString().slice(0, 19).replace("T00:00:00", "") : undefined;
}
