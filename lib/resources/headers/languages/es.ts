import type { Language } from "./language";

// prettier-ignore
export const es: Language = {
  terms: {
    "": "del, el, y, en, a",
    employee: "empleado, empleada, trabajador, trabajadora, colaborador, colaboradora", user: "usuario", "employee number": "legajo, número de personal, número de nómina",
    manager: "jefe, jefa, jefatura", supervisor: "gerente", reports: "reporta a", line: "directo, directa, inmediato, jerárquico", emergency: "emergencia", spouse: "cónyuge", child: "hijo",
    preferred: "preferido", "preferred name": "apodo", previous: "anterior", probation: "prueba, período de prueba", visa: "visado", contract: "contrato",
    private: "particular, privado", home: "domicilio, casa", second: "segundo, secundario, otro", current: "actual", work: "trabajo, laboral, corporativo, profesional", company: "empresa, compañía",
    name: "nombre", firstname: "nombre de pila, primer nombre", middlename: "segundo nombre", lastname: "apellido, primer apellido, apellido paterno, paterno, ap paterno", "second lastname": "apellido materno, materno, ap materno",
    fullname: "nombre completo", salutation: "tratamiento",
    post: "cargo", job: "puesto", position: "posición", occupation: "ocupación, categoría profesional", role: "rol", title: "título", description: "descripción",
    department: "departamento, depto, dpto", "organization unit": "área", team: "equipo", location: "ubicación, localización", office: "oficina", site: "centro de trabajo, lugar de trabajo, sede",
    branch: "sucursal, delegación", city: "ciudad", status: "estado, situación", type: "tipo", salary: "salario, sueldo", currency: "moneda", "cost centre": "centro de coste, centro de costo", active: "activo",
    email: "correo, correo electrónico", address: "dirección", phone: "teléfono, tfno, tlf, fijo", mobile: "móvil, celular", contact: "contacto", postcode: "código postal, cp", password: "contraseña",
    code: "código, cód", id: "identificador",
    date: "fecha, fec, f", day: "día", hire: "contratación", join: "ingreso, incorporación, entrada", start: "alta, inicio", leave: "baja", termination: "cese, salida, egreso, terminación, retiro, desvinculación",
    last: "último", birth: "nacimiento, nac", reason: "motivo, causa", year: "año",
    note: "nota", remark: "observación, observaciones", comment: "comentario",
    until: "hasta",
  },
  titles: "sra, srta, dra, doña",
  shortTitles: "sr, lic",
  degrees: "",
  particles: "del, las, los",
  totals: "totales, suma, recuento",
  footers: "generado, impreso, informe, página, fuente, confidencial, nota",
  units: "departamento, equipo, área, dirección, ventas, administración, almacén, producción, empleados, y",
  former: "baja, bajas, antiguos, inactivo, inactivos, cesado",
  vacancies: "vacante",
  nobody: "ninguno, ninguna",
};
