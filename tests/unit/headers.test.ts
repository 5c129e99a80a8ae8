import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatOf, inMask } from "@/lib/formats/xlsx/number-formats";
import { employees } from "@/lib/resources/declared/employees";
import { fieldCalled } from "@/lib/resources/headers/fit";
import { readMention } from "@/lib/resources/headers/mentions";
import { importFields } from "@/lib/resources/headers/name-fields";
import { readName } from "@/lib/resources/headers/personal-names";
import { resourceNamed } from "@/lib/resources/registry";

const fieldFor = (header, resource = employees) => fieldCalled({ fields: importFields(resource) }, header)?.name;
const listed = (byField) =>
  Object.entries(byField).flatMap(([field, list]) => list.split("|").map((header) => [header, field]));

/** Every header that the first release knew. Programs send these as keys too. */
const RELEASED = {
  employees: {
    firstName: "Given name|Forename|First|Vorname|Prénom|Nombre de pila",
    lastName: "Surname|Family name|Last|Nachname|Familienname|Nom de famille|Apellido|Apellidos",
    name: "Full name|Display name|Employee name|Employee|Vollständiger Name|Mitarbeiter|Nom complet|Nom et prénom|Nombre completo|Nombre y apellidos|Name, Vorname|Nachname, Vorname|Last name, First name|Name|Nom|Nombre",
    designation:
      "Designation|Job title|Position|Organization title|Berufsbezeichnung|Stellenbezeichnung|Funktion|Poste|Intitulé du poste|Fonction|Cargo|Puesto|Puesto de trabajo|Job|Role|Stelle|Beruf|Title|Titel|Titre|Título",
    departmentId: "Department name|Dept|Abteilung|Département|Service|Departamento",
    managerId:
      "Manager ID|Manager number|Reports to|Supervisor ID|Manager email|Supervisor email|Manager name|Line manager|Supervisor|Vorgesetzter|Vorgesetzte|Führungskraft|Responsable|Supérieur hiérarchique|Jefe|Gerente",
    emailAddress:
      "Work email|Business email|Mail|E-Mail-Adresse|Courriel|Adresse e-mail|Adresse électronique|Correo electrónico|Correo|Dirección de correo electrónico|E-mail 1 - Value",
    phone:
      "Phone number|Work phone|Business phone|Telephone|Telephone number|Tel|Telefon|Telefonnummer|Téléphone|Numéro de téléphone|Teléfono|Número de teléfono|Phone 1 - Value|Mobile|Mobile phone|Handy|Mobil|Portable|Móvil|Home phone",
    location: "Office|Site|City|Standort|Arbeitsort|Ort|Lieu de travail|Lieu|Ville|Ubicación|Oficina|Ciudad",
    employeeNumber:
      "Employee no|Employee ID|Staff number|Staff ID|Personnel number|Emp no|Emp ID|Business entity ID|Personalnummer|Mitarbeiternummer|Matricule|Numéro d'employé|Número de empleado|ID",
    hireDate:
      "Date of hire|Hired|Date of joining|Joining date|Start date|Eintrittsdatum|Einstellungsdatum|Eintritt|Date d'embauche|Date d'entrée|Fecha de contratación|Fecha de ingreso|Fecha de alta",
    endDate:
      "Leaving date|Termination date|Austrittsdatum|Austritt|Date de départ|Date de sortie|Date de fin|Fecha de baja|Fecha de fin",
    birthDate: "Date of birth|Birthday|DOB|Born|Geburtsdatum|Geburtstag|Date de naissance|Fecha de nacimiento",
    notes: "Note|Comments|Comment|Remarks|Notizen|Bemerkung|Bemerkungen|Remarques|Commentaires|Notas|Observaciones",
  },
  persons: {
    name: "Contact name|Contact|Full name|Nom",
    company:
      "Company name|Organisation|Organization|Organization name|Employer|Firma|Unternehmen|Société|Entreprise|Empresa|Compañía",
  },
  departments: {
    name: "Department name|Department|Dept|Abteilung|Département|Service|Departamento|Nom|Nombre",
    description: "Notes|Purpose|Beschreibung|Descripción",
  },
};

test.each(Object.entries(RELEASED))(
  "the headers of %s that were released keep their fields, however they are spelled",
  (name, byField) => {
    const spellings = [
      (text) => text,
      (text) => text.toUpperCase(),
      (text) => text.toUpperCase().replace(/[ ']/g, "_"),
      (text) => text.toLowerCase().replace(/[ ',-]/g, ""),
    ];
    const given = listed(byField).flatMap(([header, field]) => spellings.map((spell) => [spell(header), field]));
    expect(given.filter(([header, field]) => fieldFor(header, resourceNamed(name)) !== field)).toEqual([]);
  },
);

const BY_MEANING = {
  firstName:
    "person.first_name|name.givenName|Legal First Name|First Name [Required]|Vorname （bürgerlich）|Voornaam|Roepnaam|Rufname|Primeiro nome|Preferred/First Name|Name (first)|Legal Name - First Name|Name: Given Name",
  lastName: "sn|Geboortenaam|Ap. Paterno|Cognome|Sobrenome|Primer apellido|EMPLOYEE_SURNAME",
  name: "Mitarbeitername|Worker|Nominativo|Employee Name (Last, First)",
  designation: "Job Titles|Business Title|Tätigkeit|Functie|Mansione|Desc.Funcao|Current Position",
  departmentId:
    "Abt.|Abteilungsbezeichnung|Home Department Description|Supervisory Organization|department.name|Afdeling",
  managerId:
    "Worker's Manager|Reporting to|Manager First Name|N+1|Supervisor Name (Last Suffix, First MI)|Leidinggevende|manager.email",
  emailAddress: "Email - Primary Work|Company Email|Email ID|E-mailadres|UserPrincipalName",
  phone: "OfficePhone|Telefon (geschäftlich)|Ligne directe|Cellulare",
  employeeNumber: "Employee #|EEID|Pers.-Nr.|Personeelsnummer|Matricola|N° salarié",
  hireDate:
    "DateofHire|Employed From|Beschäftigt seit|Entré le|DATEOFJOINING|Datum in dienst|Data Admis.|Hire Date (MM/DD/YYYY)|Data di assunzione",
  endDate:
    "DateofTermination|Employed To|Sorti le|Ontslagdatum|Relieving Date|Letzter Arbeitstag|Datum uit dienst|Data de demissão",
  birthDate: "Geb.-Datum|D.O.B.|Geboortedatum|Né(e) le",
};

test("a header is read by its meaning", () =>
  expect(listed(BY_MEANING).filter(([header, field]) => fieldFor(header) !== field)).toEqual([]));

test("a word that changes whose or which value it is rules the field out", () => {
  const words = fc.constantFrom(
    "Emergency contact",
    "Spouse",
    "Preferred",
    "Probation",
    "Visa",
    "Previous",
    "Mentor",
    "Notfall",
    "Conjoint",
  );
  const headers = fc.constantFrom(
    "First name",
    "Last name",
    "Name",
    "Email",
    "Phone",
    "Birth date",
    "End date",
    "Start date",
    "Job title",
    "ID",
    "Manager",
  );
  const forms = fc.constantFrom(
    (a, b) => `${a} ${b}`,
    (a, b) => `${b} (${a})`,
    (a, b) => `${a}_${b}`.replaceAll(" ", "_").toUpperCase(),
    (a, b) => `${a}.${b}`.replaceAll(" ", ""),
  );
  fc.assert(
    fc.property(words, headers, forms, (word, header, form) => fieldFor(form(word, header)) === undefined),
    { numRuns: 400 },
  );
});

test.each([
  "Personal email",
  "Phone (private)",
  "Manager title",
  "HR manager",
  "Department ID",
  "Job code",
  "Position start date",
  "Contract end",
  "Year of birth",
  "Place of birth",
  "Termination reason",
  "Tax ID",
  "Legal ID",
  "Bank name",
  "Middle name",
  "Leave start date",
  "custom.location",
  "End date (Project)",
  "ID (National)",
  "Date of Birth (Son)",
  "Manager middle name",
])("%s is no field", (header) => expect(fieldFor(header)).toBeUndefined());

describe("a whole name", () => {
  test.each([
    ["Dr. Odile Brandvold", {}, "Odile", "Brandvold", false],
    ["Prof. Dr. med. Odile von Brandt", {}, "Odile", "von Brandt", false],
    ["Tomas Quenby, DDS", {}, "Tomas", "Quenby", false],
    ["Holt, Jr., Piet", {}, "Piet", "Holt", true],
    ["Smith, John, Jr.", {}, "John", "Smith Jr.", false],
    ["Hans Müller, Dipl.-Ing.", {}, "Hans", "Müller", false],
    ["Ada Byron, CFO", {}, "Ada", "Byron", false],
    ["Smith, JD", {}, "JD", "Smith", false],
    ["Nat King Cole", {}, "Nat King", "Cole", true],
    ["Jean Paul Mba", {}, "Jean Paul", "Mba", true],
    ["APJ Kalam", {}, "APJ", "Kalam", false],
    ["McDONALD John", { marksByCapitals: true }, "John", "McDONALD", false],
    ["Sammy Davis, Jr.", {}, "Sammy", "Davis, Jr.", false],
    ['Robert "Bob" Oke (he/him)', {}, "Robert", "Oke", false],
    ["Ada B. Byron", {}, "Ada B.", "Byron", false],
    ["Ada King Byron", {}, "Ada King", "Byron", true],
    ["LE QUENBY Jean-Marc", { marksByCapitals: true }, "Jean-Marc", "LE QUENBY", false],
    ["Marie Claire de BRANDT", {}, "Marie Claire", "de BRANDT", true],
    ["AJ Smith", {}, "AJ", "Smith", false],
    ["LI Wei", { marksByCapitals: true }, "Wei", "LI", false],
    ["Rossi Mario", { isFamilyFirst: true }, "Mario", "Rossi", false],
    ["Lucía Olmedo Quiroga", { hasTwoSurnames: true }, "Lucía", "Olmedo Quiroga", true],
    ["María José de la Vega Ibarra", { hasTwoSurnames: true }, "María José", "de la Vega Ibarra", true],
    ["Juan Pablo Tercero", { hasTwoSurnames: true }, "Juan Pablo", "Tercero", true],
    ["Miss Adams", {}, "Miss", "Adams", false],
    ["Wulandari", {}, "Wulandari", "", false],
  ])("%s", (text, style, ...expected) => {
    const { first, last, isGuess = false } = readName(text, style);
    expect([first, last, isGuess]).toEqual(expected);
  });

  test("loses no word that is no title, in any style", () => {
    const names = fc.array(fc.constantFrom("Ada", "BYRON", "van", "de", "José", "O'Neil", "Li", "J."), {
      minLength: 1,
      maxLength: 6,
    });
    const styles = fc.record({
      isFamilyFirst: fc.boolean(),
      marksByCapitals: fc.boolean(),
      hasTwoSurnames: fc.boolean(),
    });
    fc.assert(
      fc.property(names, styles, (words, style) => {
        const { first, last } = readName(words.join(" "), style);
        expect(`${first} ${last}`.trim().split(" ").sort()).toEqual(words.toSorted());
        expect(first).not.toBe("");
      }),
      { numRuns: 1_000 },
    );
  });
});

test.each([
  ["7.0", ["7"], undefined],
  ["E-7 - Ada Byron", ["E-7"], "Ada Byron"],
  ["Byron, Ada <ada@example.com>", ["ada@example.com"], "Ada Byron"],
  [String.raw`CN=M\C3\BCller\, Ada,OU=Staff,DC=example`, ["Müller, Ada"], "Ada Müller"],
])("the mention %s is taken apart", (text, keys, name) => {
  const mention = readMention(text);
  expect([mention.keys, mention.names[0]]).toEqual([keys, name]);
});

test.each([
  [String.raw`000\-00\-0000`, "1234567", "001-23-4567"],
  ["00000", "1234567", "1234567"],
  ['"E-"0000', "42", "E-0042"],
  [String.raw`[<=9999999]###\-####;\(###\)\ ###\-####`, "2065550100", "(206) 555-0100"],
  [String.raw`[<=9999999]###\-####;\(###\)\ ###\-####`, "5550100", "555-0100"],
  ['0#" "##" "##" "##" "##', "199001051", "01 99 00 10 51"],
  ...["#,##0", String.raw`#\ ##0`, '0 "days"', '"$"00', "0%", "0.00"].map((code) => [code, "12345", "12345"]),
])("under the format %s, %s is %s", (code, number, shown) => {
  const mask = formatOf(164, code);
  expect(mask ? inMask(number, mask) : number).toBe(shown);
});
