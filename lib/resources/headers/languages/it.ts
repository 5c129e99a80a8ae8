import type { Language } from "./language";

// prettier-ignore
export const it: Language = {
  terms: {
    "": "di, della, dello, dei, il, e",
    employee: "dipendente, lavoratore, collaboratore, dip", user: "utente", "employee number": "matricola, matr", manager: "responsabile, resp", supervisor: "superiore, capo",
    line: "diretto, gerarchico", emergency: "emergenza", spouse: "coniuge", "preferred name": "soprannome", previous: "precedente", probation: "prova, periodo di prova",
    visa: "permesso di soggiorno", contract: "contratto", private: "personale, privata, privato", home: "residenza, abitazione", current: "attuale",
    work: "lavoro, aziendale", company: "azienda, società, ditta",
    name: "nome", lastname: "cognome", "lastname firstname": "nominativo", fullname: "nome completo",
    function: "mansione, funzione", position: "posizione", role: "ruolo", title: "titolo", occupation: "qualifica", description: "descrizione",
    department: "reparto, dipartimento", "organization unit": "unità organizzativa, settore", office: "ufficio", location: "sede di lavoro, luogo di lavoro", city: "città",
    employment: "rapporto", status: "stato", salary: "stipendio, retribuzione", "cost centre": "centro di costo", active: "attivo",
    email: "posta elettronica", address: "indirizzo", mobile: "cellulare", contact: "contatto", postcode: "cap", code: "codice",
    date: "data", day: "giorno", hire: "assunzione, assunto", start: "inizio", end: "fine", leave: "cessazione, cessato, uscita", termination: "licenziamento", resignation: "dimissioni",
    birth: "nascita, nato il", year: "anno", remark: "annotazioni, osservazioni",
    join: "ingresso",
  },
  titles: "sig.ra, dott, dott.ssa",
  shortTitles: "sig, avv",
  degrees: "",
  particles: "di, della, dalla, dei, degli, lo",
  totals: "totale, totali, somma, conteggio",
  footers: "stampato, generato, elaborato, fonte, riservato",
  units: "reparto, ufficio, direzione, vendite, amministrazione, produzione, magazzino, dipendenti",
  former: "cessato, cessati, dimesso, dimessi",
  vacancies: "posizione aperta",
  nobody: "nessuno",
};
