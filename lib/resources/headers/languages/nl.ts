import type { Language } from "./language";

// prettier-ignore
export const nl: Language = {
  terms: {
    "": "van, het, per, sinds",
    employee: "medewerker, werknemer, personeel, mdw", user: "gebruiker", manager: "leidinggevende", reports: "rapporteert aan", line: "directe",
    emergency: "nood", spouse: "echtgenoot", "preferred name": "bijnaam", previous: "vorige", "previous lastname": "meisjesnaam", probation: "proeftijd",
    private: "persoonlijk", home: "thuis, woon", second: "tweede", current: "huidige", work: "werk, zakelijk, zakelijke", company: "bedrijf, werkgever", information: "gegevens",
    name: "naam", firstname: "voornaam, voornamen", callname: "roepnaam", forenameinitials: "voorletters", lastname: "achternaam, familienaam", birthname: "geboortenaam",
    particle: "tussenvoegsel, voorvoegsel, tussenv, voorv", fullname: "volledige naam", salutation: "aanhef",
    function: "functie", "job title": "functietitel, functienaam", description: "omschrijving", department: "afdeling, afd",
    "organization unit": "organisatorische eenheid, organisatie eenheid, org eenheid", location: "locatie", office: "kantoor", site: "standplaats, werkplek", branch: "vestiging", city: "plaats, stad",
    employment: "dienstverband", salary: "salaris", currency: "valuta", "cost centre": "kostenplaats", active: "actief",
    address: "adres", phone: "telefoon", mobile: "mobiel, gsm", password: "wachtwoord",
    day: "dag", hire: "in dienst, indiensttreding", start: "ingang, aanvang", end: "eind, einde", leave: "uit dienst, uitdiensttreding",
    last: "laatste", birth: "geboorte", reason: "reden", year: "jaar", note: "notitie", remark: "opmerking",
    termination: "ontslag",
  },
  titles: "dhr, mevr, drs",
  shortTitles: "mw, ir",
  degrees: "",
  particles: "van, den, ter, ten, te",
  totals: "totaal, eindtotaal, subtotaal, aantal",
  footers: "afgedrukt, gegenereerd, pagina, bron, vertrouwelijk",
  units: "afdeling, directie, verkoop, inkoop, magazijn, medewerkers",
  former: "uit dienst, oud, vertrokken, inactief",
  vacancies: "vacature",
  nobody: "geen",
};
