import { createHash } from "node:crypto";
import { dateText } from "@/lib/resources/values/time-zones";
import { normalised } from "@/lib/resources/values/unicode";
import { demoDepartments, demoPartners, executiveOffice } from "./company";
import { nameGroups } from "./names";

export const NUMBER_PREFIX = "DEMO-";
const TEAM_SIZE = 8;
const LEADS_PER_LEAD = 6;
const DAY_MS = 86_400_000;

/** The departments in turn, each as often as its weight. Employee 0 is the chief executive, and the rest follow this. */
const rota = Array.from({ length: Math.max(...demoDepartments.map(({ weight }) => weight)) }).flatMap((_, round) =>
  demoDepartments.filter(({ weight }) => weight > round),
);

const numberOf = (index: number): string => `${NUMBER_PREFIX}${String(index + 1).padStart(4, "0")}`;

/** Dice that fall the same way for the same seed, sixteen times. */
function diceFor(seed: string): (sides: number) => number {
  const bytes = createHash("sha512").update(seed).digest();
  let thrown = 0;
  return (sides) => bytes.readUInt32BE(4 * thrown++) % sides;
}

const LETTERS_WITHOUT_BASE: Record<string, string> = { ł: "l", ø: "o", ß: "ss", æ: "ae", đ: "d", ı: "i" };

function forEmail(name: string): string {
  const latin = normalised((name.split("=").at(-1) ?? "").toLowerCase(), "NFD");
  return latin.replace(/[^a-z]/g, (letter) => LETTERS_WITHOUT_BASE[letter] ?? "");
}

function madeUpPerson(
  roll: (sides: number) => number,
): Record<"firstName" | "lastName" | "login" | "phone" | "location", string> {
  const pick = <Item>(items: readonly Item[]): Item => items[roll(items.length)] as Item;
  const group = pick(nameGroups);
  const [first, last] = [pick(group.first), pick(group.last)];
  const digits = Array.from(String(10_000 + roll(10_000)));
  return {
    firstName: first.replace(/=.*/, ""),
    lastName: last.replace(/=.*/, ""),
    login: `${forEmail(first)}.${forEmail(last)}`,
    phone: group.phone.replace(/#/g, () => digits.pop() ?? "0"),
    location: pick(group.offices),
  };
}

/** In a department, rank 0 is its head. Every eighth rank after that leads the next seven, and reports to an earlier lead. */
function placeInCompany(index: number, roll: (sides: number) => number): Record<string, string> {
  const department = rota[(index - 1) % rota.length];
  if (!department) return { department: executiveOffice.name, designation: executiveOffice.head, manager: "" };
  const turns = rota.flatMap((other, turn) => (other === department ? turn : []));
  const rank = Math.floor((index - 1) / rota.length) * turns.length + turns.indexOf((index - 1) % rota.length);
  const numberAt = (other: number): string =>
    numberOf(1 + Math.floor(other / turns.length) * rota.length + (turns[other % turns.length] ?? 0));
  const place = (designation = "", manager = ""): Record<string, string> => ({
    department: department.name,
    designation,
    manager,
  });
  if (rank === 0) return place(department.head, numberOf(0));
  const team = Math.floor((rank - 1) / TEAM_SIZE);
  const leadOf = (other: number): number => (other < 0 ? 0 : 1 + other * TEAM_SIZE);
  if (rank !== leadOf(team)) return place(department.jobs[roll(department.jobs.length)], numberAt(leadOf(team)));
  return place(department.lead, numberAt(leadOf(Math.floor(team / LEADS_PER_LEAD) - 1)));
}

/** The employee with this index, as a row to import. It depends on nothing but the index. */
export function madeUpEmployee(index: number): Record<string, string> {
  const roll = diceFor(`employee ${index}`);
  const { login, ...person } = madeUpPerson(roll);
  const place = placeInCompany(index, roll);
  const isSenior = index <= demoDepartments.length;
  const hired = Date.UTC(2010, 0, 4) + roll(isSenior ? 2_000 : 5_700) * DAY_MS;
  const born = hired - ((isSenior ? 33 : 21) * 366 + roll(20 * 365)) * DAY_MS;
  const left = hired + (200 + roll(1_500)) * DAY_MS;
  const hasLeft =
    roll(16) === 0 &&
    left < Date.UTC(2026, 0) &&
    !!rota[(index - 1) % rota.length]?.jobs.includes(place.designation ?? "");
  return {
    ...person,
    ...place,
    employeeNumber: numberOf(index),
    emailAddress: `${login}${index + 1}@example.com`,
    hireDate: dateText(hired),
    birthDate: dateText(born),
    endDate: hasLeft ? dateText(left) : "",
  };
}

/** Moves every date alike, so that the last of these employees joined a week before `now`. */
export function leadingUpTo(now: number, rows: Record<string, string>[]): Record<string, string>[] {
  const shift = now - 7 * DAY_MS - Math.max(...rows.map(({ hireDate = "" }) => Date.parse(hireDate)));
  const moved = (day = ""): string => day && dateText(Date.parse(day) + shift);
  return rows.map((row) => ({
    ...row,
    hireDate: moved(row.hireDate),
    birthDate: moved(row.birthDate),
    endDate: moved(row.endDate),
  }));
}

export function madeUpContact(index: number): Record<string, string> {
  const { firstName, lastName, login, phone } = madeUpPerson(diceFor(`person ${index}`));
  const { company = "", designation = "" } = demoPartners[index % demoPartners.length] ?? {};
  return {
    name: `${firstName} ${lastName}`,
    company,
    designation,
    phone,
    emailAddress: `${login}@${forEmail(company)}.example`,
  };
}
