"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useLeaveWarning } from "@/lib/client/use-leave-warning";
import { useResource } from "@/lib/client/use-resource";
import { useUndoToast } from "@/lib/client/use-undo-toast";
import { t } from "@/lib/messages/translate";
import { isTyped } from "@/lib/resources/model/field";
import { pathOf } from "@/lib/resources/model/resource";
import type { Abilities } from "@/lib/resources/model/view";
import { PageHeader } from "../resource/page-header";
import { Button, ButtonLink } from "../ui/button";
import { ClashList } from "./clash-list";
import { ColumnMatching } from "./column-matching";
import { DetectedFile } from "./detected-file";
import { FileDrop } from "./file-drop";
import { ImportPreview } from "./import-preview";
import { ImportQuestion } from "./import-question";
import { useImport, type ImportState } from "./use-import";

interface Props {
  resourceName: string;
  abilities: Abilities;
  mayAddFields: boolean;
}

function Status({ busy, isDone }: Pick<ImportState, "busy"> & { isDone: boolean }): ReactNode {
  const step =
    busy?.progress?.step ??
    (busy?.kind === "checking" ? t("import-page.status.checking") : t("import-page.status.sending"));
  return (
    <div className="ml-auto flex items-center gap-3 text-muted tabular-nums">
      <span role="status">
        {busy
          ? t("import-page.status.busy", { step })
          : isDone
            ? t("import-page.status.doneButForErrors")
            : t("import-page.status.unsaved")}
      </span>
      {busy && (
        <progress
          aria-label={t("import-page.status.progress")}
          className="h-2 w-28 accent-accent"
          value={busy.progress?.share}
        />
      )}
    </div>
  );
}

export function ImportPage({ resourceName, abilities, mayAddFields }: Props): ReactNode {
  const resource = useResource(resourceName, abilities);
  const router = useRouter();
  const announce = useUndoToast();
  const state = useImport(resource, ({ created, updated, rejected, changeSetId }) => {
    if (changeSetId) announce(t("import-page.imported", { records: resource.counted(created + updated) }), changeSetId);
    // The rows that were skipped can still be downloaded here.
    if (rejected === 0) router.push(pathOf(resource));
  });
  const { choices, busy, report, check, run, cancel } = state;
  useLeaveWarning(busy?.kind === "importing");
  const isDone = !!report?.changeSetId;
  const toWrite = report && !report.question ? report.created + report.updated : 0;
  const skipInvalid = (report?.rejected ?? 0) > 0;

  function setOption(option: string, value: string): void {
    // Another sheet or encoding has other headers.
    const map = option === "sheet" || option === "encoding" ? {} : choices?.map;
    if (choices && map) check({ ...choices, map, options: { ...choices.options, [option]: value } });
  }

  return (
    <>
      <PageHeader parent={resource} title={t("import-page.title")} />
      <div className="flex-1 overflow-y-auto">
        <fieldset
          disabled={busy?.kind === "importing"}
          className="mx-auto flex max-w-3xl min-w-0 flex-col gap-6 px-4 py-6"
        >
          <FileDrop file={choices?.file} onFile={(file) => check({ file, map: {}, options: {} })} />
          {!choices && (
            <p className="leading-5 text-muted">
              {t("import-page.introduction", {
                columns: resource.fields
                  .filter(isTyped)
                  .map(({ label }) => label)
                  .join(", "),
              })}
            </p>
          )}
          <ImportQuestion state={state} onAnswer={setOption} />
          {report && !isDone && <DetectedFile detected={report.detected} onChange={setOption} />}
          {report && !isDone && (
            <ClashList
              clashes={report.clashes}
              chosen={choices?.options.onClash}
              onChoose={(choice) => setOption("onClash", choice)}
            />
          )}
          {report && (!report.question || report.question === "onClash") && (
            <ImportPreview report={report} onDownload={state.downloadRejected} />
          )}
          {choices && report && !isDone && (
            <ColumnMatching
              {...{ resource, report, mayAddFields }}
              onChange={(map) => check({ ...choices, map: { ...choices.map, ...map } })}
            />
          )}
        </fieldset>
      </div>
      {choices && (
        <div className="border-t bg-panel">
          <div className="mx-auto flex max-w-3xl flex-wrap items-center gap-2 px-4 py-2">
            {isDone ? (
              <ButtonLink variant="primary" href={pathOf(resource)}>
                {t("import-page.toList")}
              </ButtonLink>
            ) : (
              <>
                <Button variant="primary" disabled={!!busy || toWrite === 0} onClick={() => run({ skipInvalid })}>
                  {toWrite === 0
                    ? t("import-page.run.nothing")
                    : t(skipInvalid ? "import-page.run.skippingErrors" : "import-page.run.all", {
                        records: resource.counted(toWrite),
                      })}
                </Button>
                <Button onClick={cancel}>{t("common.cancel")}</Button>
              </>
            )}
            <Status busy={busy} isDone={isDone} />
          </div>
        </div>
      )}
    </>
  );
}
