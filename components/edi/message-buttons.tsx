import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { saveAs } from "@/lib/client/download";
import { closingFields, type EdiForecast, type EdiMessageDetail, type EdiResumed } from "@/lib/contracts/edi";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { ediAgreements, PARTNER_FIELDS } from "@/lib/resources/declared/edi";
import { pathOf } from "@/lib/resources/model/resource";
import type { Action } from "@/lib/resources/model/view";
import { ShortForm } from "../form/short-form";
import { Button, ButtonLink } from "../ui/button";
import { ConfirmButton } from "../ui/confirm-button";
import { Dialog } from "../ui/dialog";
import { Loaded } from "../ui/loaded";
import { Section } from "../ui/section";
import { ForecastList } from "./forecast-list";
import { announce } from "./wording";

function AgreementLink({ message, actions }: { message: EdiMessageDetail; actions: Action[] }): ReactNode {
  const { id, agreementId, senderId } = message;
  if (!actions.includes(agreementId ? "update" : "create")) return null;
  const offered = new URLSearchParams([
    ["message", String(id)],
    ...(agreementId ? [] : [["name", senderId ?? ""], ...PARTNER_FIELDS.map((name) => [name, message[name] ?? ""])]),
  ]);
  return (
    <ButtonLink variant="primary" href={`${pathOf(ediAgreements)}/${agreementId ?? "new"}?${offered.toString()}`}>
      {agreementId ? t("edi-page.actions.openAgreement") : t("edi-page.actions.createAgreement")}
    </ButtonLink>
  );
}

function NewOrders({ id }: { id: number }): ReactNode {
  const query = useQuery({
    queryKey: ["edi-forecast", id],
    queryFn: async ({ signal }) =>
      (await api<EdiForecast>("POST", `edi/messages/${id}/resume?onlyNew&dryRun`, { signal })).data,
    gcTime: 0,
  });
  return (
    <Section title={t("edi-page.forecast.title")}>
      <Loaded query={query}>{(forecast) => <ForecastList forecast={forecast} />}</Loaded>
    </Section>
  );
}

interface Props {
  message: EdiMessageDetail;
  actions: Action[];
  onCorrect: () => void;
}

export function MessageButtons({ message, actions, onCorrect }: Props): ReactNode {
  const { id, state, cause, orderNumber, correctable } = message;
  const [queryClient, path] = [useQueryClient(), `edi/messages/${id}`];
  const [isClosing, setClosing] = useState(false);
  const refresh = (): Promise<void> => queryClient.invalidateQueries({ queryKey: ["api"] });
  const { mutate, isPending } = useMutation({
    mutationFn: (work: () => Promise<unknown>) => work(),
    onError: (fault) => void toast.error(messageOf(fault)),
    onSettled: refresh,
  });
  function run(work: () => Promise<unknown>): void {
    if (!isPending) mutate(work);
  }
  const resume = (search = ""): void =>
    run(async () => announce((await api<{ resumed: EdiResumed }>("POST", `${path}/resume${search}`)).data.resumed));

  const mayUpdate = actions.includes("update");
  const isOpen = mayUpdate && state === "suspended";
  const isRepeat = cause === "duplicate" && orderNumber !== null;
  const hasUsedNumber = isOpen && cause === "duplicate" && !isRepeat;
  return (
    <>
      <div className="flex flex-wrap gap-2">
        {state === "suspended" && cause === "agreement" && <AgreementLink {...{ message, actions }} />}
        {isOpen && cause !== "duplicate" && correctable !== null && (
          <Button variant={cause === "syntax" ? "primary" : undefined} onClick={onCorrect}>
            {t("edi-page.actions.correct")}
          </Button>
        )}
        {isOpen && cause !== "duplicate" && <Button onClick={() => resume()}>{t("edi-page.actions.resume")}</Button>}
        {hasUsedNumber && (
          <Button variant="primary" onClick={() => resume("?onlyNew")}>
            {t("edi-page.actions.deliverNew")}
          </Button>
        )}
        {isRepeat && (isOpen || (mayUpdate && state === "repeated")) && (
          <ConfirmButton
            label={t("edi-page.actions.repeat")}
            question={t("edi-page.actions.repeatQuestion", { number: orderNumber })}
            consequence={t("edi-page.actions.repeatConsequence")}
            onConfirm={() => resume("?allowDuplicate")}
          />
        )}
        {isOpen && <Button onClick={() => setClosing(true)}>{t("edi-page.actions.close")}</Button>}
        {mayUpdate && (state === "closed" || state === "replaced") && (
          <Button onClick={() => run(() => api("PATCH", path, { body: { state: "suspended" } }))}>
            {t("edi-page.actions.reopen")}
          </Button>
        )}
        <Button onClick={() => saveAs(`/api/${path}/original`)}>{t("edi-page.actions.download")}</Button>
      </div>
      {hasUsedNumber && <NewOrders id={id} />}
      {isClosing && (
        <Dialog title={t("edi-page.closing.title")} onClose={() => setClosing(false)}>
          <p className="leading-5">{t("edi-page.closing.consequence")}</p>
          <ShortForm
            fields={closingFields}
            action={t("edi-page.closing.action")}
            submit={async (values) => {
              await api("PATCH", path, { body: { ...values, state: "closed" } });
              await refresh();
              setClosing(false);
            }}
          />
        </Dialog>
      )}
    </>
  );
}
