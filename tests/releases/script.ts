// What is asked of a release, in order, on the backup of fill.ts. Each recording keeps its own copy of the steps, so
// this may grow with the API. Dates lie in the past, so that no answer depends on the day of the replay.
import { ics, meeting } from "../support/calendars";
import { halves } from "../support/pictures";
import { PASSWORD } from "../support/users";
import { AGREEMENT, DEMO_MAP, interchange, order } from "../support/x12";

const get = (path, more?) => ({ request: `GET ${path}`, ...more });
const each = (start, ends, more?) => ends.map((end) => get(start + end, more));
const send = (request, json?, more?) => ({ request, json, ...more });
const raw = (request, type, text, more?) => ({
  request,
  text,
  ...more,
  headers: { "content-type": type, ...more?.headers },
});
const mayGrow = true;
const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

// prettier-ignore
const reads = [
  get("/api/health", { as: "nobody" }),
  ...each("/api/", ["employees", "persons", "departments", "users", "custom-fields", "edi-agreements", "roles/4", "views/2", "Employees/2"]),
  ...each("/api/", ["me", "roles", "accounts/2/rights"], { mayGrow }),
  ...each("/api/", ["me", "employees", "employees/1.xml", "employees/1/history"], { as: "clerk" }),
  get("/api/employees/1", { name: "ada" }),
  get("/api/employees/1", { headers: { "if-none-match": "{{ada.headers.etag}}" } }),
  { request: "HEAD /api/employees/1" },
  ...["application/xml", "text/pipe;q=0.9, text/csv;q=0.1", "text/html"].map((accept) => get("/api/departments/1", { headers: { accept } })),
  ...each("/api/employees/1.", ["xml", "pipe", "ndjson", "csv", "xlsx", "pdf", "jpg", "png?size=16", "gif", "webp", "json?fields=id,department,custom.shirt"]),
  ...each("/api/", ["employees/2.vcf", "persons/1.png", "persons.vcf", "persons.xml", "persons.pipe", "persons.ndjson", "persons.pdf", "employees.vcf"]),
  get("/api/employees.csv", { name: "csv" }),
  get("/api/employees.xlsx", { name: "xlsx" }),
  ...each("/api/", ["persons", "departments", "users", "custom-fields", "edi-agreements"].flatMap((name) => [`${name}.csv`, `${name}.xlsx`])),
  ...each("/api/", ["roles.csv?filter[id]=4", "views.csv?filter[id]=2", "employees.csv?fields=lastName,designation,manager&sort=-lastName&pageSize=2"]),
  get("/api/employees?fields=id&sort=lastName&pageSize=2", { name: "page" }),
  ...each("/api/employees?fields=id&", [
    "sort=lastName&pageSize=2&after={{page.body.nextCursor}}", "page=2&pageSize=1", "pageSize=all", "sort=department,-hireDate", "sort=-custom.rate", "q=MULLER",
    "filter[department]=research", "filter[managerId]=1", "filter[custom.shirt]=m", "filter[custom.remote]=true", "filter[createdAt][gte]=2000-01-01",
    ...["eq]=london", "ne]=london", "in]=london,berlin", "empty]=true", "contains]=ERL", "startsWith]=lon", "endsWith]=lin"].map((end) => `filter[location][${end}`),
    ...["gt", "gte", "lt", "lte", "notAfter", "notBefore"].map((operator) => `filter[hireDate][${operator}]=2019-01-07`),
  ]),
  ...each("/api/", [
    "employees/2/history", "employees/2/history?page=2&pageSize=1", "change-sets?pageSize=100", "change-sets/8", "change-sets/8?page=2&pageSize=1",
    "change-sets?resource=persons&source=api&actor=admin&from=2000-01-01&to=2999-01-01", "trash", "trash?resource=persons&q=gone&page=1&pageSize=1",
    "overview?today=2024-06-05", "org-chart", "org-chart?managerId=1&page=1&pageSize=1", "org-chart/2", "accounts/2", "docs", "docs/start.js",
  ]),
  get("/api/change-sets?pageSize=1", { headers: { accept: "application/xml" } }),
  send("OPTIONS /api/employees", undefined, { as: "nobody", headers: { origin: "https://intranet.example.org", "access-control-request-method": "POST" } }),
  { request: "HEAD /api/live" },
  raw("POST /api/logs?status=2xx&user=ada&address=10.0.0.7&path=/api&q=employees&from=2024-05-01&to=2024-06-01", "text/plain",
    "#Fields: date time cs-method cs-uri-stem cs-username c-ip sc-status time-taken\n2024-05-31 09:00:00 GET /api/employees ada 10.0.0.7 200 14\n"),
  ...each("/api/", ["logs?from=2001-01-01&to=2001-01-02", "logs/lines?from=2001-01-01&to=2001-01-02"]),
];

// prettier-ignore
const refusals = [
  get("/api/employees", { as: "nobody" }),
  get("/api/employees.xml", { as: "nobody" }),
  get("/api/me", { as: "nobody", headers: { authorization: "Bearer wrong" } }),
  ...each("/api/", ["persons", "users", "employees/3", "employees.csv", "employees?sort=birthDate", "employees?filter[custom.rate]=1", "change-sets", "trash", "logs", "accounts/1",
    "calendar/accounts", "edi/messages", "overview"], { as: "clerk" }),
  ...[{ phone: "1" }, { birthDate: "2000-01-01" }, { departmentId: 2 }].map((json) => send("PATCH /api/employees/1", json, { as: "clerk" })),
  ...["DELETE /api/employees/1", "POST /api/employees", "POST /api/employees/import", "POST /api/change-sets/1/undo"].map((request) => send(request, undefined, { as: "clerk" })),
  send("POST /api/persons", { name: "A" }, { as: "read-only key" }),
  send("POST /api/persons", { name: "A" }, { as: "admin by password", headers: { origin: "https://other.example" } }),
  send("POST /api/me/keys", { name: "By a key" }),
  ...each("/api", ["", "/a/b/c/d", "/nothing", "/employees/999", "/employees/999.xml", "/employees/abc", "/persons/2", "/departments/999", "/users/999", "/roles/999", "/custom-fields/999",
    "/edi-agreements/999", "/employees/999/history", "/change-sets/999", "/jobs/999", "/accounts/999", "/org-chart/999", "/docs/nothing.js", "/employees/1.png?size=0", "/employees/1?what=1",
    "/overview?today=soon", "/change-sets?from=soon", "/change-sets?source=door", "/logs?from=soon"]),
  ...each("/api/employees?", ["what=1", "page=0", "pageSize=1001", "sort=shoe", "fields=shoe", "after=nonsense", "filter[shoe]=1", "filter[lastName][like]=a", "filter[hireDate]=soon",
    "filter[hireDate][contains]=1", "filter[departmentId]=x", "filter[location][empty]=maybe", "sort=id,firstName,lastName,phone,location,notes"]),
  get("/api/employees/1", { headers: { accept: "audio/ogg" }, mayGrow }),
  get("/api/departments/1.vcf", { mayGrow }),
  send("DELETE /api/employees"),
  send("POST /api/views", { viewName: "A" }),
  ...[["application/json", "{"], ["application/json", "[]"], ["application/xml", "<a><b></a>"], ["application/xml", '<!DOCTYPE a><a/>'], ["text/pipe", "no pair"], ["audio/ogg", "a"],
    ["text/csv", "name\nA\nB"], ["application/json; charset=nothing", "{}"]].map(([type, text]) => raw("POST /api/persons", type, text)),
  ...[{}, { shoe: 1 }, { emailAddress: "nobody", phone: "none at all", hireDate: "2020-02-31" }, { firstName: "a".repeat(201) }, { firstName: 7, departmentId: "x" }, { departmentId: 999 },
    { emailAddress: "ADA@example.com" }, { employeeNumber: "E1" }, { custom: { shirt: "XXL", rate: "much", trained: "soon", remote: "maybe" } }, { custom: { shoe: 1 } }, { notes: "a\u0000b" }, { designation: 7 },
  ].map((more, at) => send("POST /api/employees", at ? { firstName: "A", lastName: "B", ...more } : more)),
  send("POST /api/employees.xml", {}),
  send("PATCH /api/employees/1", { managerId: 2 }),
  send("PATCH /api/employees/1", { managerId: 1 }),
  send("PATCH /api/employees/2", { location: "Paris", version: 1 }),
  send("PATCH /api/employees/2", { location: "Paris" }, { headers: { "if-match": '"0"' } }),
  send("PUT /api/departments/1", { name: "A" }),
  send("PUT /api/employees/2", { firstName: "A", lastName: "B", version: 1 }),
  send("POST /api/departments", { name: "SALES" }),
  send("DELETE /api/departments/1"),
  send("POST /api/persons/1/restore"),
  send("DELETE /api/trash/persons/1"),
  send("DELETE /api/trash/persons"),
  send("DELETE /api/trash/persons?expectedCount=9"),
  raw("PUT /api/employees/1/photo", "image/png", "no picture"),
  raw("PUT /api/departments/1/photo", "image/png", "no picture"),
  ...[{}, { update: [{ id: 1, name: "" }] }, { delete: [999] }, { where: { q: "turing" }, set: { company: "A" }, expectedCount: 5 }, { where: {}, set: { company: "A" } }].map((json) => send("POST /api/persons/bulk", json)),
  ...[{ name: "1st" }, { name: "shirt" }, { type: "choice" }, { type: "colour" }].map((more) => send("POST /api/custom-fields", { resource: "employees", name: "new", type: "text", ...more })),
  send("PATCH /api/custom-fields/1", { options: ["S"] }),
  send("PATCH /api/custom-fields/1", { name: "other" }),
  send("PATCH /api/users/1", { isActive: false }),
  send("POST /api/users", { name: "A", emailAddress: "clerk@example.com" }),
  send("POST /api/users", { name: "A", emailAddress: "a@example.com", password: "short" }),
  send("POST /api/users", { name: "A", emailAddress: "a@example.com", roleIds: [999] }),
  send("POST /api/roles", { name: "A", hiddenFields: { employees: ["lastName"] } }),
  send("DELETE /api/roles/1"),
  ...["keys/999", "logins/999", "sessions/abc"].map((end) => send(`DELETE /api/accounts/2/${end}`)),
  send("POST /api/setup", { token: "a", name: "A", emailAddress: "a@example.com", password: PASSWORD }, { as: "nobody" }),
  send("POST /api/passwords", { token: "a", password: PASSWORD }, { as: "nobody" }),
  send("POST /api/password-resets", { emailAddress: "clerk@example.com" }, { as: "nobody" }),
];

// prettier-ignore
const imports = [
  { request: "POST /api/employees/import?dryRun", sends: "csv", headers: { "content-type": "text/csv" } },
  { request: "POST /api/employees/import?sheet=1", sends: "xlsx", headers: { "content-type": XLSX } },
  ...["import?dryRun&preview", "import", "import/rejected", "import?skipInvalid"].map((end) =>
    raw(`POST /api/employees/${end}`, "text/csv", "First name,Surname,Dept,Hired,Email,Shoe\nKatherine,Johnson,Flight,2020-01-31,kj@example.com,38\nNo,Date,,31/02/2020,nobody,\n,Nameless,,,,")),
  raw("POST /api/employees/import?dryRun&preview&dateOrder=mdy&decimalMark=comma&epoch=1904&onClash=keep&encoding=utf-8&map[Start]=hireDate&map[Junk]=", "text/csv",
    "Employee number;Start;Junk;rate;Designation\nE2;03/04/2020;x;1,5;Lead"),
  raw("POST /api/persons/import?dryRun", "text/vcard", "BEGIN:VCARD\r\nVERSION:3.0\r\nFN:Card Holder\r\nORG:Acme\r\nEND:VCARD\r\n"),
  raw("POST /api/persons/import?dryRun", "multipart/form-data; boundary=b", '--b\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\nName\r\nIn a form\r\n--b--\r\n'),
  ...[["", ""], ["", "Shoe\n38"], ["?dateOrder=ymd", "Name\nA"], ["?map[A]=shoe", "A\nB"], ["?encoding=nothing", "Name\nA"], ["", 'Name\n"open']].map(([query, text]) => raw(`POST /api/persons/import${query}`, "text/csv", text)),
  raw("POST /api/departments/import", "text/csv", "Name\nBy a job", { name: "job", headers: { prefer: "respond-async" } }),
  get("/api/jobs/{{job.body.id}}", { awaitsJob: true }),
  send("DELETE /api/jobs/{{job.body.id}}"),
  raw("POST /api/users/import", "text/csv", "Name\nA"),
];

// prettier-ignore
const writes = (picture) => [
  ...[1, 2].map(() => send("POST /api/employees", { firstName: " Mary ", lastName: "Jackson", designation: "Engineer", departmentId: 2, managerId: 1, emailAddress: "mary@example.com", phone: "n/a",
    location: "Hampton", employeeNumber: "E9", hireDate: "2001-02-03", endDate: "2011-02-03", birthDate: "1971-04-09", notes: "A note", custom: { shirt: "s", rate: 3 } },
  { name: "mary", headers: { "idempotency-key": "mary" } })),
  send("POST /api/employees", { firstName: "Another", lastName: "Body" }, { headers: { "idempotency-key": "mary" } }),
  send("PATCH /api/employees/{{mary.body.id}}", { location: "Langley", version: 1, custom: { rate: null } }, { name: "moved" }),
  send("PUT /api/employees/{{mary.body.id}}", "{{#moved.body}}", { headers: { "if-match": "{{moved.headers.etag}}" } }),
  send("PATCH /api/employees/{{mary.body.id}}", { location: "Elsewhere" }),
  ...["", "?skipConflicts=true"].map((query) => send(`POST /api/change-sets/{{moved.headers.change-set-id}}/undo${query}`)),
  { request: "PUT /api/employees/{{mary.body.id}}/photo", base64: picture, headers: { "content-type": "image/png" } },
  ...["DELETE /api/employees/{{mary.body.id}}/photo", "DELETE /api/employees/{{mary.body.id}}", "POST /api/employees/{{mary.body.id}}/restore"].map((request) => send(request)),
  ...[["text/pipe", "Name=By Pipe | Position=Adviser"], ["application/xml", "<Person><name>By XML</name><phone nil=\"true\"/></Person>"], ["text/csv", "name,company\nBy CSV,Acme"],
    ["application/x-ndjson", '{"name":"By NDJSON","notes":"n"}'], ["text/vcard", "BEGIN:VCARD\r\nVERSION:4.0\r\nFN:By Card\r\nEMAIL:card@example.com\r\nEND:VCARD\r\n"]].map(([type, text]) => raw("POST /api/persons", type, text)),
  send("POST /api/persons/bulk", { create: [{ name: "In Bulk" }], update: [{ id: 1, version: 1, phone: "1" }], restore: [2] }, { name: "bulk" }),
  send("POST /api/change-sets/{{bulk.body.changeSetId}}/undo"),
  send("POST /api/persons/bulk", { where: { q: "turing", filter: { company: { contains: "np" } } }, set: { company: "GCHQ" }, expectedCount: 1 }),
  send("POST /api/persons/bulk", { where: { q: "pipe" }, delete: true, expectedCount: 1 }),
  send("POST /api/persons/bulk", { delete: [1] }),
  send("DELETE /api/trash/persons/3"),
  send("DELETE /api/trash/persons?expectedCount=4"),
  send("POST /api/change-sets/14/undo"),
  send("POST /api/custom-fields", { resource: "persons", name: "tier", label: "Tier", type: "choice", options: ["A", "B"], required: false }),
  get("/api/change-sets?pageSize=20"),
  send("PUT /api/me/columns/persons", [{ name: "name", width: 100, hidden: false, pinned: false }]),
  send("POST /api/me/lists/persons", { name: "Mine", search: "q=a", columns: [] }, { name: "lists" }),
  send("DELETE /api/me/lists/persons/{{lists.body.items.0.id}}"),
];

const signIn = (as, email, password = PASSWORD) => [
  get("/api/auth/csrf", { as, name: "csrf" }),
  {
    request: "POST /api/auth/callback/credentials",
    as,
    form: { csrfToken: "{{csrf.body.csrfToken}}", email, password },
  },
];

// prettier-ignore
const accounts = ({ recoveryCodes }) => [
  send("POST /api/roles", { name: "New", description: "D", isActive: true, requiresSecondFactor: false, permissions: [{ view: "/persons", actions: ["read"] }], departmentIds: [1],
    hiddenFields: { persons: ["phone"] }, readOnlyFields: { persons: ["notes"] } }, { name: "role" }),
  send("POST /api/users", { name: "New", emailAddress: "new@example.com", isActive: true, roleIds: ["{{#role.body.id}}"], employeeId: 3, birthDate: "1990-01-01", claims: [{ type: "a", value: "b" }], password: PASSWORD }, { name: "user" }),
  send("POST /api/role-previews/4", { permissions: [{ view: "/persons", actions: ["read"] }] }),
  send("POST /api/accounts/4/link"),
  ...signIn("guesser", "new@example.com", "a wrong guess"),
  ...signIn("new", "new@example.com"),
  send("PATCH /api/me", { name: "Renamed", birthDate: "1991-01-01" }, { as: "new" }),
  send("POST /api/me/keys", { name: "Mine", expiresOn: "2999-01-01", isReadOnly: true }, { as: "new", name: "key" }),
  send("POST /api/me/keys", { name: "Old", expiresOn: "2001-01-01" }, { as: "new" }),
  ...["a wrong guess", PASSWORD].map((currentPassword) => send("PUT /api/me/password", { currentPassword, password: "quite another passphrase" }, { as: "new" })),
  send("POST /api/me/second-factor", undefined, { as: "new" }),
  send("PUT /api/me/second-factor", { code: "wrong" }, { as: "new" }),
  get("/api/accounts/{{user.body.id}}", { as: "new", name: "account", mayGrow }),
  send("DELETE /api/accounts/{{user.body.id}}/keys/{{key.body.id}}"),
  send("DELETE /api/me/sessions", undefined, { as: "new" }),
  get("/api/me", { as: "new" }),
  ...signIn("careful", "careful@example.com"),
  get("/api/departments/1", { as: "careful" }),
  send("POST /api/me/second-factor/code", { code: recoveryCodes[0] }, { as: "careful" }),
  get("/api/departments/1", { as: "careful" }),
  send("DELETE /api/me/second-factor", { code: recoveryCodes[1] }, { as: "careful" }),
  ...["3/second-factor", "3/sessions", "2/logins/1"].map((end) => send(`DELETE /api/accounts/${end}`)),
  send("POST /api/registrations", { name: "Stranger", emailAddress: "stranger@example.com", password: PASSWORD }, { as: "nobody" }),
];

const MAY = "from=2024-05-01&to=2024-07-01";
// prettier-ignore
const calendar = [
  ...each("/api/calendar/", ["accounts", `events?${MAY}`, `events.xml?${MAY}`, `events.ics?${MAY}`, `events?${MAY}&layers=birthdays,anniversaries&timeZone=Europe/Berlin`, `events?${MAY}&employeeId=1`,
    "events", "events?from=2024-05-02&to=2024-05-01", `events?${MAY}&timeZone=Nowhere`, `events?${MAY}&layers=holidays`]),
  send("POST /api/calendar/events", { title: "Review", start: "2023-03-06T09:00:00Z", end: "2023-03-06T10:00:00Z", location: "Room 2", description: "D", attendees: ["ada@example.com"],
    repeat: "weekly", timeZone: "Europe/Berlin", calendarId: 1 }, { name: "event" }),
  send("PATCH /api/calendar/events/{{event.body.id}}", { title: "Once", version: 1, recurrenceId: "2023-03-13T09:00:00.000Z" }),
  send("PATCH /api/calendar/events/{{event.body.id}}", { title: "Late", version: 1 }),
  send("PATCH /api/calendar/events/{{event.body.id}}", { title: "No version" }),
  send("DELETE /api/calendar/events/{{event.body.id}}?version=2&recurrenceId=2023-03-20T09:00:00.000Z"),
  get("/api/calendar/events?from=2023-03-01&to=2023-04-01"),
  send("DELETE /api/calendar/events/{{event.body.id}}?version=3"),
  ...[{}, { title: "A", start: "2023-03-06", end: "2023-03-05", calendarId: 1 }, { title: "A", start: "2023-03-06", end: "2023-03-07", calendarId: 999 }].map((json) => send("POST /api/calendar/events", json)),
  send("DELETE /api/calendar/events/999?version=1"),
  raw("POST /api/calendar/import?calendar=Office", "text/calendar", ics(meeting("new", "Imported"), ["UID:bad", "SUMMARY:Bad", "DTSTART:soon"]).replaceAll("2030", "2022")),
  raw("POST /api/calendar/import", "text/calendar", "no calendar"),
  send("POST /api/calendar/accounts", {}),
  send("POST /api/calendar/google"),
  send("POST /api/calendar/accounts/999/sync"),
  ...[1, 2].map((id) => send(`PATCH /api/calendar/calendars/${id}`, { isSynced: false })),
  ...["calendars/2", "calendars/1", "accounts/1", "accounts/1"].map((end) => send(`DELETE /api/calendar/${end}`)),
];

// prettier-ignore
const edi = [
  ...each("/api/edi/messages", ["", "?status=suspended&q=A2&page=1&pageSize=1", "/1", "/2", "/3", "/1/original", "/999", "?status=lost"]),
  ...["1/resume", "2/resume", "3/resume", "3/resume?allowDuplicate"].map((end) => send(`POST /api/edi/messages/${end}`)),
  send("POST /api/edi-agreements", AGREEMENT),
  send("POST /api/edi-agreements", { ...AGREEMENT, senderQualifier: "ZZZ", map: { root: "1", fields: [] } }),
  send("POST /api/edi-agreements", { ...AGREEMENT, name: "Beta", senderId: "BETA", isActive: true }),
  send("POST /api/edi/messages/4/resume"),
  ...[interchange([order("C1")], { control: 3 }), interchange([order("C2")], { control: 4 }).replace("IEA*1", "IEA*2"), interchange([order("C3").slice(1)], { control: 5 }), "no interchange"]
    .map((text) => raw("POST /api/edi/interchanges?name=new.edi", "application/edi-x12", text)),
  raw("POST /api/edi/interchanges", "audio/ogg", "a"),
  send("POST /api/edi/preview", { sample: interchange([order("P1")]), map: { ...DEMO_MAP, fields: [{ from: "N102", where: "N101=ST", to: "ShipTo/Name" },
    { from: "G6202", format: "date", to: "On" }, { each: "W01", to: "Line", fields: [{ from: "W0105-1", to: "Item" }] }] } }),
];

const fhir = (request, json?, more?) => raw(request, "application/fhir+json", JSON.stringify(json), more);
const practitioner = { resourceType: "Practitioner", name: [{ family: "Seacole", given: ["Mary"] }] };
const tags = {
  resourceType: "Parameters",
  parameter: [{ name: "meta", valueMeta: { tag: [{ system: "urn:tags", code: "b" }] } }],
};
// prettier-ignore
const fhirSteps = [
  get("/fhir/metadata", { as: "nobody", mayGrow }),
  ...each("/fhir/", ["Practitioner/1", "Practitioner/4", "Practitioner/4?_format=xml", "PractitionerRole/1", "Organization/1", "Person?name=by&_count=1&_sort=name", "Practitioner/2/_history?_count=1", "Practitioner/2/_history/1",
    "Practitioner/4/$meta", "Practitioner?identifier=urn:licence|L1&_tag=urn:tags|a&_id=4", "Practitioner?family:exact=Byron&given=a&email=ada@example.com&active=true", "Practitioner?_summary=count&_lastUpdated=gt2000",
    "PractitionerRole?practitioner=1&organization=1&_include=PractitionerRole:organization", "Practitioner/999", "Patient/1", "Practitioner?_lastUpdated=soon"]),
  get("/fhir/Practitioner?shoe=1", { headers: { prefer: "handling=strict" } }),
  get("/fhir/Practitioner/1", { as: "nobody" }),
  ...each("/fhir/", ["Practitioner/1", "Person"], { as: "clerk" }),
  fhir("POST /fhir/Practitioner", practitioner, { name: "new" }),
  ...[{}, { "if-match": 'W/"9"' }, { "if-match": 'W/"1"' }].map((headers) => fhir("PUT /fhir/Practitioner/{{new.body.id}}", { ...practitioner, id: "{{new.body.id}}", gender: "female" }, { headers })),
  fhir("POST /fhir/Practitioner/{{new.body.id}}/$meta-add", tags),
  ...["DELETE", "GET"].map((method) => send(`${method} /fhir/Practitioner/{{new.body.id}}`)),
  ...[{ shoe: 1 }, { gender: "robot" }, { name: [{ family: "Only" }] }, { resourceType: "Person" }].map((more) => fhir("POST /fhir/Practitioner", { ...practitioner, ...more })),
  ...["transaction", "batch"].map((type) => fhir("POST /fhir", { resourceType: "Bundle", type, entry: [{ resource: { resourceType: "Organization", name: "By Bundle" }, request: { method: "POST", url: "Organization" } }] })),
];

const WRONG_SETTINGS = `PORT MUSTER_HOST DATABASE_URL AUTH_URL AUTH_SECRET SMTP_URL MAIL_FROM MUSTER_SELF_REGISTRATION MUSTER_CORS_ORIGINS
  MUSTER_FONTS MUSTER_HTTPS MUSTER_TRUST_PROXY MUSTER_SITE_ID MUSTER_LOG_ROLLOVER MUSTER_LOG_DAYS MUSTER_ADMIN_EMAIL MUSTER_ADMIN_PASSWORD`;
// prettier-ignore
const commands = [
  { command: "export employees out.csv --search byron --filter department=Research --sort lastName", writes: "out.csv" },
  { command: "import departments in.csv --json --dry-run --skip-invalid --map Team=name", reads: { "in.csv": "Team,Notes\nSupport,Helps\n,Nameless" } },
  { command: "user list" },
  { command: "user list", env: Object.fromEntries(WRONG_SETTINGS.split(/\s+/).map((name) => [name, "?"])) },
];

export async function script(secrets) {
  const picture = (await halves().png().toBuffer()).toString("base64");
  return [reads, refusals, imports, writes(picture), accounts(secrets), calendar, edi, fhirSteps, commands].flat();
}
