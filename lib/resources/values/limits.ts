export const MEGABYTE = 1024 * 1024;

export const limits = {
  shortText: 200,
  longText: 10_000,
  url: 2_000,
  /** PostgreSQL's integer. */
  id: 2_147_483_647,
  recordBytes: MEGABYTE,
  nesting: 32,
  /** In JSON or XML. Each takes far more memory than its text does. */
  recordValues: 50_000,
  bulkValues: 2_000_000,
  combiningMarks: 200,
  bulkRows: 10_000,
  bulkBytes: 50 * MEGABYTE,
  /** Room for a million ids. */
  selectionBytes: 12 * MEGABYTE,
  importRows: 1_000_000,
  importBytes: 250 * MEGABYTE,
  unpackedBytes: 1024 * MEGABYTE,
  importColumns: 1_000,
  photoBytes: 20 * MEGABYTE,
  photoPixels: 100_000_000,
  photoSide: 65_535,
  /** For a picture that can only be decoded whole. */
  photoMemory: 300 * MEGABYTE,
  pictureSize: 2_048,
  pdfRows: 20_000,
  customFields: 100,
  savedLists: 100,
  logBytes: 1024 * MEGABYTE,
  calendarBytes: 50 * MEGABYTE,
  calendarEvents: 100_000,
  eventLines: 50_000,
  eventRules: 20,
  ediBytes: 50 * MEGABYTE,
  orderSegments: 200_000,
  orderBytes: 10 * MEGABYTE,
  orderXmlBytes: 20 * MEGABYTE,
  pageSize: 1_000,
  sortColumns: 5,
  filters: 30,
} as const;
