import type { EdiMap, MapField } from "@/lib/resources/declared/edi";

const values = (sources: Record<string, string>): MapField[] =>
  Object.entries(sources).map(([to, from]) => ({ from, to }));

const references: MapField = {
  each: "N9",
  to: "References/Reference",
  fields: values({ Qualifier: "N901", Value: "N902", Description: "N903" }),
};
const notes: MapField = { each: "NTE", to: "Notes/Note", fields: values({ Code: "NTE01", Text: "NTE02" }) };

const parties: MapField = {
  each: "N1",
  to: "Parties/Party",
  fields: [
    ...values({ Role: "N101", Name: "N102", IdQualifier: "N103", Id: "N104" }),
    { each: "N2", to: "FurtherName", fields: values({ Line1: "N201", Line2: "N202" }) },
    { each: "N3", to: "Address", fields: values({ Line1: "N301", Line2: "N302" }) },
    ...values({ City: "N401", State: "N402", PostalCode: "N403", Country: "N404" }),
    {
      each: "PER",
      to: "Contact",
      fields: values({ Name: "PER02", Kind: "PER03", Number: "PER04", SecondKind: "PER05", SecondNumber: "PER06" }),
    },
  ],
};
const dates: MapField = {
  each: "G62",
  to: "Dates/Date",
  fields: [
    { from: "G6201", to: "Qualifier" },
    { from: "G6202", to: "Value", format: "date" },
    { from: "G6204", to: "Time" },
  ],
};

/** For an agreement that has no map of its own. */
// prettier-ignore
export const FULL_MAP: EdiMap = {
  root: "ShippingOrder",
  fields: [
    ...values({ SenderId: "ISA06", ReceiverId: "ISA08", InterchangeNumber: "ISA13", Usage: "ISA15", ControlNumber: "ST02",
      "Order/Status": "W0501", "Order/Number": "W0502", "Order/PurchaseOrder": "W0503", "Order/LinkSequence": "W0504", "Order/MasterReference": "W0505" }),
    parties,
    references,
    dates,
    notes,
    ...values({ "Carrier/Payment": "W6601", "Carrier/Method": "W6602", "Carrier/Routing": "W6605", "Carrier/Code": "W6610" }),
    { each: "W01", to: "Lines/Line", fields: [
      ...values({ Number: "LX01", Quantity: "W0101", Unit: "W0102", CaseCode: "W0103", ItemQualifier: "W0104", Item: "W0105",
        SecondItemQualifier: "W0106", SecondItem: "W0107", Lot: "W0113" }),
      { each: "G69", to: "Descriptions/Description", fields: values({ Text: "G6901" }) },
      { each: "N1", to: "Parties/Party", fields: values({ Role: "N101", Name: "N102", IdQualifier: "N103", Id: "N104" }) },
      dates,
      references,
      notes,
    ] },
    ...values({ "Totals/Quantity": "W7601", "Totals/Weight": "W7602", "Totals/WeightUnit": "W7603", "Totals/Volume": "W7604", "Totals/VolumeUnit": "W7605" }),
  ],
};

export const SAMPLE_ORDER = `ISA*00*          *00*          *ZZ*ACME           *ZZ*WAREHOUSE      *240531*0900*U*00401*000000001*0*T*>~
GS*OW*ACME*WAREHOUSE*20240531*0900*1*X*004010~
ST*940*0001~
W05*N*A-1001*PO-77~
N1*SF*Acme Foods~
N1*ST*Corner Shop*92*0042~
N3*1 High Street~
N4*Leeds**LS1 1AA*GB~
G62*10*20240603~
LX*1~
W01*12*CA**VN*TEA-01~
G69*Green tea~
LX*2~
W01*3*CA**VN*JAM-07~
G69*Plum jam~
W76*15~
SE*15*0001~
GE*1*1~
IEA*1*000000001~
`;
