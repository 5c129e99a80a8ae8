"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useLeaveWarning } from "@/lib/client/use-leave-warning";
import { useResource } from "@/lib/client/use-resource";
import { useUndoToast } from "@/lib/client/use-undo-toast";
import type { ImportReport } from "@/lib/contracts/import-report";
import { t } from "@/lib/messages/translate";
import { isTyped } from "@/lib/resources/model/field";
import { pathOf, type Resource } from "@/lib/resources/model/resource";
import type { Abilities, Action } from "@/lib/resources/model/view";
import { PageHeader } from "../resource/page-header";
import { Button, ButtonLink } from "../ui/button";
import { ClashList } from "./clash-list";
import { ColumnMatching } from "./column-matching";
import { DetectedFile } from "./detected-file";
import { FileDrop } from "./file-drop";
import { ImportPreview } from "./import-preview";
import { ImportQuestion } from "./import-question";
import { MissingStaff } from "./missing-staff";
import { PossibleDuplicates } from "./possible-duplicates";
import { ProfileChoice, SaveProfile } from "./profile-bar";
import { Surprises, type FieldRights } from "./surprises";
import { useImport, type Choices, type ImportState } from "./use-import";

interface Props extends FieldRights {
  resourceName: string;
  abilities: Abilities;
  /** On import profiles. */
  profileActions: readonly Action[];
}

const writtenBy = (
  resource: Resource,
  { created, updated, missing }: ImportReport,
): { records: string; ended: number } => ({
  records: resource.counted(created + updated),
  ended: missing?.ended ?? 0,
});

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

export function ImportPage({ resourceName, abilities, profileActions, ...rights }: Props): ReactNode {
  const resource = useResource(resourceName, abilities);
  const router = useRouter();
  const announce = useUndoToast();
  const state = useImport(resource, (done) => {
    const { rejected, changeSetId } = done;
    if (changeSetId) announce(t("import-page.imported", writtenBy(resource, done)), changeSetId);
    // The rows that were skipped can still be downloaded here.
    if (rejected === 0) router.push(pathOf(resource));
  });
  const { choices, busy, report, failure, check, run, cancel } = state;
  useLeaveWarning(busy?.kind === "importing");
  const isDone = !!report?.changeSetId;
  const isSettled = report && !report.question && !failure;
  const toWrite =
    isSettled && report.created + report.updated + (report.missing?.ended ?? 0) > 0 && writtenBy(resource, report);
  const skipInvalid = (report?.rejected ?? 0) > 0;

  const change = (some: Partial<Choices>): void => choices && check({ ...choices, ...some });
  const setOptions = (options: Choices["options"]): void => change({ options: { ...choices?.options, ...options } });

  function start(file: File, options: Choices["options"] = {}): void {
    const missing = abilities.fields.read.includes("endDate") ? "report" : "";
    check({ file, map: {}, keep: {}, duplicate: {}, options: { ...options, missing } });
  }

  function setOption(option: string, value: string): void {
    if (!choices) return;
    const { sheet = "", encoding = "" } = choices.options;
    // Another sheet or encoding has other headers and rows.
    if (option === "sheet" || option === "encoding") start(choices.file, { sheet, encoding, [option]: value });
    else if (option === "map") change({ map: { ...choices.map, [value]: report?.field ?? "" } });
    else setOptions({ [option]: value });
  }

  return (
    <>
      <PageHeader parent={resource} title={t("import-page.title")} />
      <div className="flex-1 overflow-y-auto">
        <fieldset
          disabled={busy?.kind === "importing"}
          className="mx-auto flex max-w-3xl min-w-0 flex-col gap-6 px-4 py-6"
        >
          <FileDrop file={choices?.file} onFile={start} />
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
          {choices && !isDone && (
            <ProfileChoice
              offered={report?.profiles ?? []}
              chosen={choices.options.profile ?? ""}
              onChange={(name) => setOption("profile", name)}
            />
          )}
          <ImportQuestion {...{ state, resource }} onAnswer={setOption} />
          {report && !isDone && <DetectedFile detected={report.detected} onChange={setOption} />}
          {report && !isDone && (
            <ClashList
              clashes={report.clashes}
              chosen={choices?.options.onClash}
              onChoose={(choice) => setOption("onClash", choice)}
            />
          )}
          {choices && report && (!report.question || report.question === "onClash") && (
            <ImportPreview
              report={report}
              onDownload={state.downloadRejected}
              first={
                !isDone && (
                  <Surprises
                    {...{ report, ...rights }}
                    onOption={setOption}
                    onKeepNone={() => change({ keep: {}, options: { ...choices.options, keepColumns: "false" } })}
                  />
                )
              }
            >
              {!isDone && <PossibleDuplicates {...{ resource, report, choices }} onChange={change} />}
              {!isDone && (
                <MissingStaff
                  report={report}
                  options={choices.options}
                  mayEnd={abilities.fields.update.includes("endDate")}
                  onChange={setOptions}
                />
              )}
            </ImportPreview>
          )}
          {choices && report && !isDone && (
            <ColumnMatching {...{ resource, report, choices }} mayAddFields={rights.mayAddFields} onChange={change} />
          )}
          {choices && report && !report.question && (
            <SaveProfile
              key={choices.file.name}
              {...{ resource, report }}
              chosen={choices.options.profile ?? ""}
              fileName={choices.file.name}
              actions={profileActions}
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
                <Button variant="primary" disabled={!!busy || !toWrite} onClick={() => run({ skipInvalid })}>
                  {!toWrite
                    ? t("import-page.run.nothing")
                    : t(skipInvalid ? "import-page.run.skippingErrors" : "import-page.run.all", toWrite)}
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
