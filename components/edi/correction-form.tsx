import { keepPreviousData, useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { api } from "@/lib/client/api";
import { useDebouncedCall } from "@/lib/client/use-debounced";
import { useLeaveWarning } from "@/lib/client/use-leave-warning";
import type { EdiForecast, EdiResumed } from "@/lib/contracts/edi";
import { t } from "@/lib/messages/translate";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { ForecastList } from "./forecast-list";
import { announce } from "./wording";

export function CorrectionForm({
  id,
  initial,
  onDone,
}: {
  id: number;
  initial: string;
  onDone: () => void;
}): ReactNode {
  const [queryClient, path] = [useQueryClient(), `edi/messages/${id}/corrections`];
  const [text, setText] = useState(initial);
  const [checked, setChecked] = useState(initial);
  const checkSoon = useDebouncedCall(setChecked);
  const check = useQuery({
    queryKey: ["edi-check", id, checked],
    queryFn: async ({ signal }) =>
      (await api<EdiForecast>("POST", `${path}?dryRun`, { body: { segments: checked }, signal })).data,
    placeholderData: keepPreviousData,
    gcTime: 0,
    retry: false,
  });
  const save = useMutation({
    mutationFn: () => api<{ resumed: EdiResumed }>("POST", path, { body: { segments: text } }),
    async onSuccess({ data }) {
      announce(data.resumed);
      await queryClient.invalidateQueries({ queryKey: ["api"] });
      onDone();
    },
  });
  const isChanged = text !== initial;
  useLeaveWarning(isChanged);

  return (
    <form
      className="mx-auto flex max-w-3xl flex-col gap-3 p-4"
      onSubmit={(event) => {
        event.preventDefault();
        if (!save.isPending) save.mutate();
      }}
    >
      <label className="flex flex-col gap-1 font-medium">
        {t("edi-page.message.segments")}
        <textarea
          autoFocus
          wrap="off"
          spellCheck={false}
          autoCapitalize="off"
          aria-describedby="correction-check"
          rows={Math.min(20, initial.split("\n").length + 1)}
          className="control h-auto w-full py-2 font-mono text-xs leading-5 font-normal"
          value={text}
          onChange={({ target: { value } }) => {
            setText(value);
            checkSoon(value);
          }}
        />
      </label>
      <div
        id="correction-check"
        role="status"
        aria-label={t("edi-page.correction.check")}
        aria-busy={text !== checked || check.isFetching}
      >
        {check.error ? (
          <p className="leading-5 text-danger">{check.error.message}</p>
        ) : (
          check.data && <ForecastList forecast={check.data} />
        )}
      </div>
      <p className="leading-5 text-muted">{t("edi-page.correction.help")}</p>
      {save.error && <Notice>{save.error.message}</Notice>}
      <div className="flex gap-2">
        <Button type="submit" variant="primary" aria-busy={save.isPending}>
          {t("edi-page.correction.save")}
        </Button>
        <Button onClick={() => (!isChanged || confirm(t("edi-page.correction.discard"))) && onDone()}>
          {t("common.cancel")}
        </Button>
      </div>
    </form>
  );
}
