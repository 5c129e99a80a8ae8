// The examples of the operations that belong to no resource, by operationId. All are made up.
import type { Credentials, IssuedLink, Rights, RoleEffect } from "@/lib/contracts/account";
import type { RestoreReport } from "@/lib/contracts/bulk";
import type { AccountInfo, CalendarImportReport, CalendarOverview } from "@/lib/contracts/calendar";
import type { EdiMessage, EdiMessageDetail, EdiReceipt } from "@/lib/contracts/edi";
import type { Authorship, ChangeSet, Paged, RecordChange, TrashedRecord } from "@/lib/contracts/history";
import type { ImportReport } from "@/lib/contracts/import-report";
import type { JobState } from "@/lib/contracts/job";
import type { LogReport } from "@/lib/contracts/log-report";
import type { ListedOccurrence, OccurrenceList } from "@/lib/contracts/occurrence";
import type { Overview } from "@/lib/contracts/overview";
import type { Partners } from "@/lib/resources/declared/edi";
import type { Column } from "@/lib/resources/model/columns";
import type { RecordData, Resource } from "@/lib/resources/model/resource";
import type { Caller } from "../identity/accounts/describe-caller";

/** What a body says. The formatters put it into each media type, except for a text, which has only one. */
export type Example =
  | { kind: "record" | "list"; resource: Resource; record: RecordData; fields?: Column[] }
  | { document: object }
  | { occurrences: OccurrenceList }
  | { text: string };

export type Examples = Record<string, { request?: Example; answer?: Example }>;

export const NOW = "2024-05-31T09:00:00.000Z";
export const pageWith = <Item>(item: Item): Paged<Item> => ({ items: [item], total: 1, page: 1, pageSize: 50 });

export const PROBLEM = { type: "about:blank", title: "Forbidden", status: 403, detail: "This API key is read-only." };

export const AUTHORSHIP: Authorship = {
  actor: { id: 1, name: "Mary Somerville" },
  source: "api",
  createdAt: NOW,
  summary: "Changed 1 employee",
};

export const CHANGE: RecordChange = {
  ...{
    changeSetId: 41,
    resource: "employees",
    recordId: 7,
    name: "Ada Byron",
    title: "Ada Byron",
    isInTrash: false,
    version: 2,
  },
  ...{ action: "update", before: { location: "Leeds" }, after: { location: "London" } },
  fields: [{ name: "location", label: "Location", type: "text", before: "Leeds", after: "London" }],
};

const CHANGE_SET: ChangeSet = {
  ...{ id: 41, ...AUTHORSHIP, about: "Ada Byron: Location", resources: ["employees"] },
  ...{ undoesId: null, undoneById: null, isUndone: false, hasChanges: true, mayUndo: true },
};

export const IMPORT_REPORT: ImportReport = {
  ...{ created: 1, updated: 0, unchanged: 0, rejected: 0, errors: [], warnings: [], clashes: [] },
  mapping: { "First name": "firstName", Surname: "lastName" },
  detected: { format: "csv", encoding: "utf-8", separator: ",", headerRow: 1, dateOrder: null },
  changeSetId: 41,
};

const ADA = { id: 7, firstName: "Ada", lastName: "Byron", designation: "Analyst", managerId: 3, version: 1 };
const MARY = { id: 3, firstName: "Mary", lastName: "Somerville", designation: "Director", managerId: null, version: 1 };

const MEETING = {
  title: "Team meeting",
  start: "2024-06-03T09:00:00Z",
  end: "2024-06-03T10:00:00Z",
  location: "Room 2",
};
const EVENT: ListedOccurrence = {
  ...{ layer: "events", id: 5, version: 1, calendarId: 1, uid: "team-meeting@example.com", ...MEETING },
  ...{ allDay: false, isPrivate: false, description: null, organizer: null, attendees: [], recurrenceId: null },
  ...{ repeat: null, mayMail: false },
};
const BIRTHDAY: ListedOccurrence = {
  ...{ ...EVENT, layer: "birthdays", id: 7, calendarId: null, uid: "birthdays-7-2024-06-03" },
  ...{ title: "Ada Byron: birthday", start: "2024-06-03", end: "2024-06-04", allDay: true, location: null },
};

const SERVER = { name: "Team", url: "https://caldav.example.com/", username: "mary" };
const ACCOUNT: AccountInfo = {
  id: 1,
  ...SERVER,
  isGoogle: false,
  isSyncing: false,
  isPaused: false,
  lastSuccessAt: NOW,
  lastError: null,
};

export const PARTNERS: Partners = {
  senderQualifier: "ZZ",
  senderId: "ACME",
  receiverQualifier: "ZZ",
  receiverId: "WAREHOUSE",
};

const INTERCHANGE = `ISA*00*          *00*          *ZZ*ACME           *ZZ*WAREHOUSE      *240531*0900*U*00401*000000001*0*T*>~
GS*OW*ACME*WAREHOUSE*20240531*0900*1*X*004010~
ST*940*0001~
W05*N*A1001~
N1*ST*Example Ltd~
LX*1~
W01*12*CA**VN*TEA~
W76*12~
SE*7*0001~
GE*1*1~
IEA*1*000000001~
`;
const MAP = { root: "Order", fields: [{ from: "W0502", to: "Number" }] };
const ORDER_XML = '<?xml version="1.0" encoding="utf-8"?><Order><Number>A1001</Number></Order>';
const MESSAGE: EdiMessage = {
  ...{ id: 12, status: "delivered", error: null, cause: null, ...PARTNERS, fileName: "order.edi", receivedAt: NOW },
  ...{ controlNumber: "000000001", orderNumber: "A1001", outFile: "order-12.xml" },
  ...{ state: "delivered", relatedId: null, reason: null },
};
const MESSAGE_DETAIL: EdiMessageDetail = {
  ...{
    ...MESSAGE,
    segments: INTERCHANGE,
    xml: ORDER_XML,
    isWaiting: false,
    agreementId: 1,
    correctable: null,
    actions: [],
  },
  order: { facts: [["Order", "A1001"]], lines: [{ quantity: "12 CA", item: "TEA", description: "" }] },
};

const LOG = `#Fields: date time c-ip cs-method cs-uri-stem sc-status time-taken
2024-05-31 09:00:00 192.0.2.10 GET /api/employees 200 12
`;
const STATUSES = { "2xx": 1, "3xx": 0, "4xx": 0, "5xx": 0, other: 0 };
const PATHS = [{ name: "/api/employees", count: 1, p50: 12, p95: 12 }];
const LOG_REPORT: LogReport = {
  ...{ total: 1, unreadable: 0, statuses: STATUSES, timeline: { minutes: 1, buckets: [{ start: NOW, ...STATUSES }] } },
  ...{ busiest: PATHS, slowest: PATHS, users: [], addresses: [{ name: "192.0.2.10", count: 1 }] },
  failedSignIns: { total: 0, addresses: [] },
  failedSignInUsers: [],
  lines: [
    {
      time: NOW,
      method: "GET",
      path: "/api/employees",
      query: "",
      status: 200,
      ms: 12,
      user: "",
      address: "192.0.2.10",
      isFailedSignIn: false,
      isRefusedPage: false,
    },
  ],
};

/** Those that are given a type are held to it, and so stay in step with what the use case returns. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters
const gives = <Answer extends object>(document: Answer): Examples[string] => ({ answer: { document } });
const takes = (document: object): Examples[string] => ({ request: { document } });

export const documentExamples: Examples = {
  listChangeSets: gives(pageWith(CHANGE_SET)),
  readChangeSet: gives({ ...CHANGE_SET, ...pageWith(CHANGE) }),
  undo: gives({ changeSetId: 42, undone: 1, skipped: [] }),
  listTrash: gives({
    restorable: 1,
    ...pageWith<TrashedRecord>({
      resource: "employees",
      id: 7,
      name: "Ada Byron",
      title: "Ada Byron",
      subtitle: "Analyst",
      deletedAt: NOW,
      deletedBy: "Mary Somerville",
      mayRestore: true,
    }),
  }),
  restoreMany: {
    ...takes({ ids: { employees: [7] }, relink: true }),
    ...gives<RestoreReport>({
      restored: { employees: 1 },
      relinked: [{ reference: "employees.managerId", linked: 2, moved: 0, skipped: 0 }],
      changeSetId: 42,
    }),
  },
  eraseAll: gives({ erased: 3, changeSetId: 42 }),
  followChanges: {
    answer: { text: 'id: 41\ndata: {"resource":"employees","resources":["employees"],"changeSetId":41}\n\n' },
  },

  readCaller: gives<Caller>({
    ...{ id: 1, name: "Mary Somerville", emailAddress: "mary@example.com", roles: ["Viewer"], claims: [] },
    ...{ permissions: [{ view: "/employees", actions: ["read"] }], rightsDigest: "9f86d081884c7d65" },
  }),
  changeProfile: takes({ name: "Mary Somerville" }),
  changePassword: takes({ currentPassword: "your current password", password: "put your new password here" }),
  createKey: { ...takes({ name: "Payroll export", isReadOnly: true }), ...gives({ id: 4, key: "(the key)" }) },
  listAccountStatuses: gives({ items: [{ id: 7, status: "invited" }] }),
  readAccount: gives<Credentials>({
    ...{
      status: "ready",
      hasPassword: true,
      recoveryCodesLeft: null,
      newRecoveryCodes: null,
      needsSecondFactor: false,
    },
    ...{ logins: [], sessions: [], events: [] },
    keys: [{ id: 4, name: "Payroll export", isReadOnly: true, expiresAt: null, lastUsedAt: NOW, createdAt: NOW }],
  }),
  readRights: gives<Rights>({ permissions: [{ view: "/employees", action: "read", roles: ["Viewer"] }], limits: [] }),
  issueLink: gives<IssuedLink>({
    purpose: "invitation",
    expiresAt: NOW,
    link: "https://muster.example.com/invitation?token=TOKEN",
  }),
  previewRole: {
    ...takes({ permissions: [{ view: "/employees", actions: ["read"] }] }),
    ...gives<{ effects: RoleEffect[] }>({
      effects: [{ userCount: 1, userNames: ["Ada Byron"], gains: ["Employees: read"], losses: [] }],
    }),
  },

  readOverview: gives<Overview>({
    total: 130,
    headcount: {
      label: "On the staff",
      count: 124,
      query: "filter[hireDate][notAfter]=2024-05-31&filter[endDate][notBefore]=2024-05-31",
    },
    attention: [{ label: "No email", count: 2, query: "filter[emailAddress][empty]=true" }],
    birthdays: [BIRTHDAY],
    birthdayCount: 1,
  }),
  listComing: gives(pageWith(BIRTHDAY)),
  listReports: gives(pageWith({ ...ADA, reports: 0 })),
  readChain: gives({ items: [MARY, ADA] }),

  listOccurrences: { answer: { occurrences: { items: [EVENT, BIRTHDAY], warnings: [] } } },
  createEvent: { ...takes(MEETING), ...gives({ ...EVENT, changeId: 8 }) },
  changeEvent: {
    ...takes({ location: "Room 5", version: 1 }),
    ...gives({ ...EVENT, location: "Room 5", version: 2, changeId: 9 }),
  },
  importCalendar: {
    request: { occurrences: { items: [EVENT], warnings: [] } },
    ...gives<CalendarImportReport>({ calendarId: 1, created: 1, updated: 0, unchanged: 0, rejected: 0, warnings: [] }),
  },
  listCalendars: gives<CalendarOverview>({
    accounts: [ACCOUNT],
    calendars: [
      { id: 1, accountId: 1, name: "Meetings", isSynced: true, isReadOnly: false, events: 18, brokenEvents: 0 },
    ],
    hasGoogle: false,
  }),
  addCalendarAccount: { ...takes({ ...SERVER, password: "your app password" }), ...gives(ACCOUNT) },
  syncCalendars: gives({ ...ACCOUNT, isSyncing: true }),
  chooseCalendar: { ...takes({ isSynced: true }), ...gives(ACCOUNT) },

  receiveInterchanges: {
    request: { text: INTERCHANGE },
    ...gives<EdiReceipt>({ delivered: 1, suspended: 0, repeated: 0, items: [MESSAGE] }),
  },
  listMessages: gives(pageWith(MESSAGE)),
  readMessage: gives(MESSAGE_DETAIL),
  resumeMessage: gives(MESSAGE_DETAIL),
  changeMessageState: {
    ...takes({ state: "closed", reason: "Cancelled by phone" }),
    ...gives<EdiMessageDetail>({
      ...{
        ...MESSAGE_DETAIL,
        status: "suspended",
        state: "closed",
        reason: "Cancelled by phone",
        xml: null,
        outFile: null,
      },
      ...{ cause: "syntax", error: "The required segment SE is missing at the end of the order." },
    }),
  },
  correctMessage: { ...takes({ segments: INTERCHANGE }), ...gives(MESSAGE_DETAIL) },
  readOriginal: { answer: { text: INTERCHANGE } },
  previewMap: { ...takes({ sample: INTERCHANGE, map: MAP }), ...gives({ xml: ORDER_XML }) },

  analyseLogs: gives(LOG_REPORT),
  analyseUploadedLog: { request: { text: LOG }, ...gives(LOG_REPORT) },
  downloadLogs: { answer: { text: LOG } },
  readJob: gives<JobState>({ id: 9, status: "done", progress: null, report: IMPORT_REPORT }),
  cancelJob: gives<JobState>({ id: 9, status: "cancelled", progress: null }),
  checkHealth: gives({ status: "ok" }),
};
