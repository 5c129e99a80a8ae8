import type { OccurrenceList } from "@/lib/contracts/occurrence";
import type { ListQuery, RecordQuery } from "@/lib/resources/lists/list-query";
import type { Column } from "@/lib/resources/model/columns";
import type { RecordData, RecordPage, Resource } from "@/lib/resources/model/resource";

export type Cell = string | number | boolean | null;

/** A list that arrives in batches: one for a page, many for `pageSize=all`. */
export interface RecordList extends Omit<RecordPage, "items"> {
  batches: Iterable<RecordData[]> | AsyncIterable<RecordData[]>;
}

/** The resource has only the fields that the reader may see. The records are whole, whatever `fields` asks for. */
export interface Subject extends RecordQuery {
  resource: Resource;
}

/** How a list is put before people. A format takes from it what it has a place for. */
export interface Presentation extends Pick<ListQuery, "headings" | "title"> {
  /** Its search and each of its filters, in words. */
  criteria?: string[] | undefined;
}

/** What a handler can answer with, before it has a format. A feature's formatter adds its own kinds here. */
export interface Writable {
  record: Subject & { record: RecordData };
  list: Subject & Presentation & { list: RecordList };
  /** Rows that are no records. A column's name is its heading. */
  table: { title: string; columns: (Column & { isHidden?: boolean })[]; batches: AsyncIterable<Cell[][]> };
  /** Any other data: a report, the caller's profile. */
  document: object;
  /** As in RFC 9457. */
  problem: object;
  occurrences: OccurrenceList;
}

export interface Fonts {
  regular: string;
  bold: string;
  /** For the characters that those two lack. */
  extra: readonly string[];
}

/** Runs the work on a large picture when it is the caller's turn. */
export type PictureShare = (work: () => Promise<Buffer>) => Promise<Buffer>;

/** What a writer may need of the installation. */
export interface WriterContext {
  withPictureShare: PictureShare;
  mark: string;
  fonts: Fonts;
  /** The record's photo as a JPEG, if it has one that the reader may see. */
  photoOf: (record: RecordData) => Promise<Buffer | undefined>;
}

export interface Input {
  bytes: AsyncIterable<Uint8Array>;
  charset?: string | undefined;
  withPictureShare?: PictureShare;
  /** In a body of JSON or XML. */
  mostValues?: number | undefined;
  /** The name or the number of a workbook's sheet. */
  sheet?: string | undefined;
  /** Those of earlier files: the encoding if this one is no Unicode, and the sheet if this workbook has it. */
  usual?: Partial<Record<"encoding" | "sheet", string | undefined>> | undefined;
}

/** The first and the last position of cells that are merged into one. */
export type Span = [from: number, to: number];

export interface TableRow {
  /** As a spreadsheet numbers it. In a format that has no rows, the record's line or place. */
  number: number;
  /** A missing cell says nothing about its field. An empty one empties it. */
  cells: (string | undefined)[];
  spans?: Span[] | undefined;
}

export interface Table {
  /** Complete once the rows have been read. */
  detected: {
    format: string;
    encoding?: string;
    /** A word that the choice of a legacy encoding rests on. */
    encodingSample?: string;
    separator?: string;
    sheet?: string;
    sheets?: string[];
    /** The year that a workbook counts its days from. */
    epoch?: 1900 | 1904;
  };
  /** About what the file has and the rows do not. Complete once they have been read. */
  warnings?: string[] | undefined;
  /** Where no row is the header. It grows as the rows are read. */
  header?: string[] | undefined;
  rows: AsyncIterable<TableRow> | Iterable<TableRow>;
}

/** What a request's body can be read as. */
export interface Readable {
  document: unknown;
  /** Shaped as JSON would have it, and not yet validated. */
  record: unknown;
  table: Table;
  /** A JPEG, ready to be stored. */
  photo: Buffer;
}

export type Output = string | Promise<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

export type Read<Kind extends keyof Readable> = Kind extends "record" | "table"
  ? (input: Input, resource: Resource) => Promise<Readable[Kind]>
  : (input: Input) => Promise<Readable[Kind]>;

export interface Formatter {
  mediaTypes: readonly [string, ...string[]];
  extension: string;
  /** What else `Accept` may ask of the type, such as `header=present`. */
  parameters?: string;
  /** Media types and `.extensions` that it reads, but never writes. */
  alsoReads?: readonly string[];
  /** How a file of it starts, byte by byte, where that is beyond doubt. */
  signature?: RegExp;
  /** It has no charset. */
  isBinary?: boolean;
  /** It is made to be saved. A list then has every row unless a page is asked for, and needs the `export` action. */
  isFile?: boolean;
  forPeopleOnly?: boolean;
  /** It shows too little of a record to be the answer to a write. */
  forReadsOnly?: boolean;
  mostRows?: number;
  /** The media type of its problems. */
  problemType?: string;
  read: { [Kind in keyof Readable]?: Read<Kind> };
  /** A writer streams by returning an iterable. */
  write: { [Kind in keyof Writable]?: (value: Writable[Kind], writerContext: WriterContext) => Output };
}

/** What a request asks of its answer. */
export interface Negotiation {
  accept?: string | null;
  extension?: string | undefined;
  isWrite?: boolean;
  /** Of a protocol that has a form of its own for errors. */
  problemKind?: keyof Writable;
}

// The host and each of Next's bundles load their own copy of this module.
const shared = globalThis as { musterFormatters?: Formatter[] };

/** The standard ones and those of the features, as the host has put them here. Among equals, the earliest wins. */
export const installedFormatters = (shared.musterFormatters ??= []);
