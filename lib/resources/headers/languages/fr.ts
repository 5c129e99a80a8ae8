import type { Language } from "./language";

// prettier-ignore
export const fr: Language = {
  terms: {
    "": "de, du, d, la, le, l, et, au, à",
    employee: "salarié, salariée, employé, employée, collaborateur, collaboratrice, agent", user: "utilisateur", "employee number": "matricule",
    manager: "responsable, n 1", supervisor: "supérieur", line: "hiérarchique", emergency: "urgence, à prévenir", spouse: "conjoint, conjointe", child: "enfant",
    "preferred name": "surnom", "previous lastname": "nom de naissance, nom de jeune fille", previous: "ancien, ancienne, précédent", probation: "essai, période d'essai",
    visa: "titre de séjour", contract: "contrat", private: "privé, privée, perso, personnelle", home: "domicile", second: "secondaire, autre, deuxième, n 2",
    "private email": "email personnel, mail personnel, courriel personnel", "private phone": "téléphone personnel, tél personnel", "private mobile": "portable personnel, mobile personnel",
    current: "actuel, actuelle, occupé", primary: "principal, principale", work: "travail, travaillé, pro, professionnel, professionnelle", company: "société, entreprise, employeur",
    name: "nom", firstname: "prénom", lastname: "nom de famille, patronyme, nom patronymique", usagename: "nom d'usage, nom usuel", callname: "prénom usuel", fullname: "nom complet", salutation: "civilité",
    position: "poste", "position title": "intitulé du poste, intitulé de poste", function: "fonction", job: "emploi, métier", title: "titre", description: "libellé, intitulé",
    department: "département", unit: "service", team: "équipe", location: "lieu", office: "bureau", branch: "établissement, agence", city: "ville",
    status: "statut", salary: "salaire, rémunération", currency: "devise", "cost centre": "centre de coût", "legal entity": "entité légale, entité juridique", active: "actif",
    email: "courriel, adresse électronique, mél", phone: "téléphone, fixe", "work phone": "ligne directe", postcode: "code postal", street: "rue", mobile: "portable", password: "mot de passe",
    number: "numéro, n", id: "identifiant",
    day: "jour", hire: "embauche", join: "entrée, arrivée, entré, entré e le", start: "début", end: "fin", leave: "départ", termination: "sortie, sorti", resignation: "démission",
    last: "dernier", birth: "naissance, né le, née le, né e le", reason: "motif", year: "année",
    remark: "remarque", comment: "commentaire",
  },
  titles: "mme, mlle, monsieur, madame",
  shortTitles: "pr",
  degrees: "",
  particles: "de, du, des, la, le",
  totals: "total général, sous total, somme, effectif, nombre de",
  footers: "édité, généré, imprimé, exporté, rapport, confidentiel, mis à jour",
  units: "département, équipe, direction, pôle, ventes, commercial, comptabilité, atelier, achats, salariés, et",
  former: "anciens, ancien, sorti, sortie, sortis, sorties, départs, parti, inactif",
  vacancies: "poste vacant, à pourvoir",
  nobody: "aucun, aucune",
};
