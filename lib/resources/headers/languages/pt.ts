import type { Language } from "./language";

// prettier-ignore
export const pt: Language = {
  terms: {
    "": "do, da, dos, em, o",
    employee: "funcionário, funcionária, empregado, func", user: "utilizador", "employee number": "matrícula, chapa, número mecanográfico", registration: "cadastro, registro",
    manager: "gestor, gestora, chefe, chefia", supervisor: "responsável, líder", line: "imediato, imediata, direto, direta, hierárquico", spouse: "cônjuge", father: "pai", mother: "mãe",
    "preferred name": "nome social, alcunha", probation: "experiência, período experimental", private: "pessoal", home: "residencial", current: "atual",
    work: "trabalho, comercial, profissional", firstname: "primeiro nome, nome próprio", lastname: "sobrenome, último nome", byname: "apelido",
    function: "função", description: "descrição", "organization unit": "setor, sector, seção, secção, lotação", team: "equipa",
    location: "local, localização", office: "escritório", branch: "filial, estabelecimento", city: "cidade",
    status: "situação", currency: "moeda", "cost centre": "centro de custo", active: "ativo",
    email: "correio eletrónico, correio electrónico", address: "endereço, morada", phone: "telefone, fone", mobile: "telemóvel", extension: "ramal", contact: "contato", postcode: "cep", password: "senha, palavra passe",
    hire: "admissão, contratação, adm, admitido", end: "fim, término", leave: "desligamento, saída", termination: "demissão, rescisão, cessação, demitido",
    birth: "nascimento, nasc", remark: "observação, observações, obs",
  },
  titles: "",
  shortTitles: "eng, enga",
  degrees: "",
  particles: "da, das, do, dos",
  totals: "total geral, soma, quantidade",
  footers: "gerado, emitido, impresso, relatório",
  units: "setor, equipe, diretoria, vendas, financeiro, funcionários",
  former: "demitido, demitidos, desligado, desligados, inativo, inativos",
  vacancies: "vaga aberta",
  nobody: "nenhum",
};
