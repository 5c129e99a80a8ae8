"use client";

import { useSearchParams } from "next/navigation";
import { useEffect, type ReactNode } from "react";
import { useFormContext } from "react-hook-form";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { EDI_VIEW, ediAgreements, PARTNER_FIELDS } from "@/lib/resources/edi";
import { messageOf } from "@/lib/resources/problem";
import type { RecordData } from "@/lib/resources/resource";
import type { Abilities } from "@/lib/resources/views";
import type { StructureEditor } from "../form/structure-field";
import { RecordPage } from "../resource/record-page";
import { MapEditor } from "./map-editor";

const editors: Record<string, StructureEditor> = { map: (props) => <MapEditor {...props} /> };

/** A suspended message offers its partners in the address. */
function PartnersFromAddress(): null {
  const [{ setValue }, address] = [useFormContext(), useSearchParams()];
  useEffect(() => {
    for (const name of ["name", ...PARTNER_FIELDS]) if (address.has(name)) setValue(name, address.get(name));
  }, [address, setValue]);
  return null;
}

export function AgreementPage({ abilities, record }: { abilities: Abilities; record?: RecordData }): ReactNode {
  const message = Number(useSearchParams().get("message"));
  const resumes = message > 0 && abilities.actions.includes("update");
  const resume = (): Promise<void> =>
    api("POST", `edi/messages/${message}/resume`).then(
      () => undefined,
      (error: unknown) => void toast.error(messageOf(error)),
    );
  return (
    <RecordPage
      resourceName={ediAgreements.name}
      {...{ abilities, record, editors }}
      action={resumes ? "Save and deliver" : undefined}
      afterSave={resumes ? resume : undefined}
      returnTo={message ? `${EDI_VIEW}?message=${message}` : undefined}
    >
      {!record && <PartnersFromAddress />}
    </RecordPage>
  );
}
