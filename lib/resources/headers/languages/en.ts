import type { Language } from "./language";

// prettier-ignore
export const en: Language = {
  terms: {
    "": "of, the, to, at, on, in, and, or, for, s",
    // Whose it is
    employee: "emp, empl, ee, staff, staff member, personnel, worker, associate, person, people, member, team member, colleague, teammate, volunteer, teacher",
    user: "usr", manager: "mgr, manager, mngr", supervisor: "supv, supvr, sup, superior, boss, team lead, team leader, reporting officer",
    reports: "reports to, reporting to, report to, reports into, managed by",
    line: "direct, immediate, reporting", emergency: "emerg, ice, next of kin, kin, nok, doctor, gp", spouse: "wife, husband, partner",
    child: "children, dependent, dependant, son, daughter", parent: "", father: "", mother: "", guardian: "", beneficiary: "", assistant: "secretary",
    mentor: "buddy, coach", approver: "", recruiter: "", referee: "", hr: "human resources, hrbp", bank: "", custom: "",
    // Which it is
    preferred: "pref, nick, chosen", previous: "prev, prior, former, old, maiden", probation: "probationary, trial",
    visa: "work permit, permit, passport", contract: "", private: "", personal: "", home: "residence, residential",
    second: "secondary, alternate, alternative, altern, alt, other, additional, backup, recovery, dotted, matrix, indirect, 2nd",
    original: "orig, initial hire", latest: "most recent, recent", next: "new, future, planned, expected", benefit: "pension, insurance",
    training: "course", legal: "official", primary: "main, princ, default, 1st, 1, level 1", current: "present, curr", work: "working, worked, corporate, professional",
    business: "biz, bus", company: "employer, enterprise", required: "mandatory, optional", value: "", information: "info, details, detail",
    // Names
    name: "nm", firstname: "first name, given name, forename, fname, first nm, christian name, given, f name",
    lastname: "last name, surname, family name, lname, last nm, first surname, family, l name", "second lastname": "second last name",
    middlename: "middle name, middle initial, middle, mi, m name", "preferred name": "nickname, known as, goes by", fullname: "full name, complete name, formatted name",
    callname: "", forenameinitials: "", birthname: "", usagename: "", byname: "",
    first: "", last: "", display: "", particle: "name prefix, last name prefix, surname prefix, infix", prefix: "", suffix: "", salutation: "courtesy, honorific",
    // The job
    job: "", title: "", position: "pos, posn", designation: "desig", role: "", function: "", occupation: "profession", post: "",
    department: "dept, dep, dpt", team: "", organization: "organisation, org, organizational, organisational", unit: "sub unit", supervisory: "", division: "",
    location: "loc, locn, workplace, place of work, worksite, based, work base", office: "physical delivery office", site: "", branch: "", city: "town",
    employment: "", status: "", type: "", active: "", salary: "", currency: "", cost: "", centre: "center", entity: "",
    // Reaching someone
    email: "mail, e mail, electronic mail", address: "addr", login: "user name, user principal name, upn, logon, sam account name, sign in name",
    phone: "telephone, tel, ph, landline", mobile: "cell, cellular, mob", "work phone": "direct line, direct dial, ddi", fax: "", extension: "ext", contact: "", relationship: "relation", street: "", postcode: "zip, zip code, postal code",
    password: "pwd, passwd, passcode",
    // Numbers
    number: "no, num, nbr, nr, nmbr", id: "identifier, identification, ident", code: "cd", reference: "ref", payroll: "", file: "", external: "",
    registration: "", "employee id": "eid", dn: "distinguished name",
    // Dates
    date: "dt", day: "", hire: "hired, hiring", rehire: "rehired, re hire", join: "joined, joining, entry", start: "started, starting, commencement, commenced, begin, employed from, employed since",
    end: "ended, ending", until: "till", leave: "leaving, left, leaver, exit, departure, relieving, employed to, employed until, dol", termination: "term, terminated, termd, terminate, separation, separated, dismissal",
    resignation: "resigned, notice", birth: "born", "birth date": "dob, birthday, bday", "hire date": "doh", "join date": "doj", "seniority date": "service date",
    "last day": "lwd", absence: "leave start, leave end, leave date from, on leave, annual leave, sick leave, leave balance", effective: "", reason: "", year: "",
    note: "", comment: "", remark: "", description: "desc, descr", label: "text", purpose: "",
  },
  titles: "mr, mrs, ms, miss, mx, dr, prof, professor, sir, dame",
  shortTitles: "rev, capt",
  degrees: "phd, md, dds, dmd, dvm, jd, mba, msc, bsc, cpa, cfa, pmp, esq, rn, shrm-cp, shrm-scp, sphr, obe, mbe",
  particles: "st, bin, binti, ibn, el, al",
  totals: "total, totals, grand total, subtotal, sub total, sum, count, headcount, number of, average, records, rows",
  footers: "report, generated, printed, exported, created, run, page, source, confidential, note, notes, end of, as of, as at, last updated, updated, filter, filters, applied filters, copyright, strictly, prepared, approved by, internal use",
  units: "department, dept, team, division, unit, group, office, branch, staff, employees, leavers, starters, contractors, interns, temps, management, board, executive, leadership, administration, admin, sales, marketing, finance, accounts, accounting, engineering, design, studio, customer, service, services, support, operations, production, warehouse, logistics, human, resources, hr, it, legal, research, development, product, facilities, head, front, kitchen, and",
  former: "leaver, leavers, left, former, terminated, termed, inactive, resigned, retired, alumni, ex, old, earlier, previous, past, archive, archived, exits, terminations, backup, copy",
  vacancies: "vacant, vacancy, open position, open role, to be hired, tbd, tbh",
  nobody: "none, no manager, vacant, unassigned, not assigned",
};
