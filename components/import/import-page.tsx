"use client";

import { LoaderCircle } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useResource } from "@/lib/client/use-resource";
import { useUndoToast } from "@/lib/client/use-undo-toast";
import { isTyped } from "@/lib/resources/field";
import type { Abilities } from "@/lib/resources/views";
import { countOf, quote } from "@/lib/resources/wording";
import { PageHeader } from "../resource/page-header";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { ColumnMatching } from "./column-matching";
import { FileDrop } from "./file-drop";
import { ImportPreview } from "./import-preview";
import { useImport } from "./use-import";

export function ImportPage({ resourceName, abilities }: { resourceName: string; abilities: Abilities }): ReactNode {
  const resource = useResource(resourceName, abilities);
  const router = useRouter();
  const announce = useUndoToast();
  const { choices, busy, report, failure, check, run, cancel } = useImport(
    resource,
    ({ created, updated, changeSetId }) => {
      if (changeSetId) announce(`Imported ${countOf(created + updated, resource)}.`, changeSetId);
      router.push(resource.view);
    },
  );
  const toWrite = report ? report.created + report.updated : 0;
  const skipInvalid = (report?.rejected ?? 0) > 0;

  return (
    <>
      <PageHeader parent={resource} title="Import" />
      <div className="flex-1 overflow-y-auto">
        <div className="mx-auto flex max-w-3xl flex-col gap-6 px-4 py-6">
          <FileDrop file={choices?.file} onFile={(file) => check({ file, map: {} })} />
          {!choices && (
            <p className="leading-5 text-muted">
              The file needs a header row. Muster recognises these columns under their usual names:{" "}
              {resource.fields
                .filter(isTyped)
                .map(({ label }) => label)
                .join(", ")}
              . You will see what would change before anything is saved.
            </p>
          )}
          {failure && <Notice>{failure}</Notice>}
          {choices && report?.question && (
            <Notice
              tone="warning"
              actions={
                <>
                  <Button onClick={() => check({ ...choices, dateOrder: "dmy" })}>Day first</Button>
                  <Button onClick={() => check({ ...choices, dateOrder: "mdy" })}>Month first</Button>
                </>
              }
            >
              Does the day or the month come first in dates such as {quote(report.errors[0]?.value ?? "")}?
            </Notice>
          )}
          {report && !report.question && <ImportPreview report={report} />}
          {choices && report && (
            <ColumnMatching
              resource={resource}
              mapping={report.mapping}
              onChange={(map) => check({ ...choices, map: { ...choices.map, ...map } })}
            />
          )}
        </div>
      </div>
      {choices && (
        <div className="border-t bg-panel">
          <div className="mx-auto flex max-w-3xl flex-wrap items-center gap-2 px-4 py-2">
            <Button variant="primary" disabled={!!busy || toWrite === 0} onClick={() => run({ skipInvalid })}>
              {toWrite === 0
                ? "Import"
                : `Import ${countOf(toWrite, resource)}${skipInvalid ? ", skip the errors" : ""}`}
            </Button>
            <Button onClick={cancel}>Cancel</Button>
            <span role="status" className="ml-auto flex items-center gap-2 text-muted">
              {busy && <LoaderCircle className="size-4 motion-safe:animate-spin" />}
              {busy ? (busy === "checking" ? "Checking the file…" : "Importing…") : "Nothing is saved yet."}
            </span>
          </div>
        </div>
      )}
    </>
  );
}
