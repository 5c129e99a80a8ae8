export const AGREEMENT = {
  name: "Acme",
  senderQualifier: "ZZ",
  senderId: "ACME",
  receiverQualifier: "ZZ",
  receiverId: "WAREHOUSE",
};

export const DEMO_MAP = {
  root: "DemoData",
  prefix: "ns0",
  namespace: "http://DemoPrj.clientspecific",
  fields: [
    { from: "ST01", to: "OrderNo" },
    { from: "ST02", to: "CompanyCode" },
  ],
};

/** The segments between ST and SE. */
export const order = (number) => [
  `W05*N*${number}`,
  "N1*SF*Acme",
  "N1*ST*Café <&>",
  "N3*1 High Street",
  "G62*10*20240603",
  "LX*1",
  "W01*12*CA**VN*TEA>GREEN",
  "G69*Tea",
  "LX*2",
  "W01*3*EA**VN*JAM",
  "W76*15",
];

export function interchange(orders, { control = 1, wantsTa1 = false } = {}) {
  const number = String(control).padStart(9, "0");
  const sets = orders.flatMap((body, at) => {
    const own = String(at + 1).padStart(4, "0");
    return [`ST*940*${own}`, ...body, `SE*${body.length + 2}*${own}`];
  });
  const isa = `ISA*00*          *00*          *ZZ*ACME           *ZZ*WAREHOUSE      *240531*0900*U*00401*${number}*${Number(wantsTa1)}*P*>`;
  return [
    isa,
    "GS*OW*ACME*WAREHOUSE*20240531*0900*7*X*004010",
    ...sets,
    `GE*${orders.length}*7`,
    `IEA*1*${number}`,
    "",
  ].join("~");
}
