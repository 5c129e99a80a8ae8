// What files call the fields that employees and persons share, in English, German, French and Spanish, the best first.
// prettier-ignore
export const HEADERS = {
  designation: ["Job title", "Position", "Organization title", "Berufsbezeichnung", "Stellenbezeichnung", "Funktion", "Poste", "Intitulé du poste",
    "Fonction", "Cargo", "Puesto", "Puesto de trabajo", "Job", "Role", "Stelle", "Beruf", "Title", "Titel", "Titre", "Título"],
  email: ["Work email", "Business email", "Mail", "E-Mail-Adresse", "Courriel", "Adresse e-mail", "Adresse électronique",
    "Correo electrónico", "Correo", "Dirección de correo electrónico", "E-mail 1 - Value"],
  phone: ["Phone number", "Work phone", "Business phone", "Telephone", "Telephone number", "Tel", "Telefon", "Telefonnummer",
    "Téléphone", "Numéro de téléphone", "Teléfono", "Número de teléfono", "Phone 1 - Value", "Mobile", "Mobile phone",
    "Handy", "Mobil", "Portable", "Móvil", "Home phone"],
  notes: ["Note", "Comments", "Comment", "Remarks", "Notizen", "Bemerkung", "Bemerkungen", "Remarques", "Commentaires", "Notas", "Observaciones"],
};
