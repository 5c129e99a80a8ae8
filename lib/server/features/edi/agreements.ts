import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { ediAgreements, PARTNER_FIELDS, type EdiMap, type Partners } from "@/lib/resources/declared/edi";
import { fieldOf } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import { isLive, type Draft } from "@/lib/server/core/draft";
import { query, sql, type Queryable } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";

export interface Agreement extends Partners {
  id: number;
  name: string;
  isActive: boolean;
  map: EdiMap | null;
}

export const partnersKey = (partners: Readonly<Record<string, unknown>> | Partners): string =>
  JSON.stringify(PARTNER_FIELDS.map((name) => partners[name])).toUpperCase();

/** An active one comes after any inactive one for the same partners. */
export const loadAgreements = (db: Queryable): Promise<Agreement[]> =>
  query<Agreement>(db, sql`SELECT * FROM "EdiAgreement" WHERE "deletedAt" IS NULL ORDER BY "isActive", id`);

/** An interchange must find one active agreement, and not two. */
export async function checkAgreements(tx: Transaction, _access: Access, draft: Draft): Promise<void> {
  const changes = draft.changesOf(ediAgreements).filter(({ after }) => isLive(after) && after.isActive);
  if (changes.length === 0) return;
  const others = (await loadAgreements(tx)).filter(({ id, isActive }) => isActive && !draft.find(ediAgreements, id));
  const names = new Map(others.map((other) => [partnersKey(other), other.name]));
  for (const { edit, after } of changes) {
    const rival = names.get(partnersKey(after));
    if (rival)
      draft.refuse(
        edit,
        409,
        message("edi.agreement.samePartners", { name: quote(rival) }),
        fieldOf(ediAgreements, "senderId"),
      );
    else names.set(partnersKey(after), String(after.name));
  }
}
