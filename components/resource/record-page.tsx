"use client";

import { useRouter } from "next/navigation";
import { useMemo, useState, type ComponentType, type ReactNode } from "react";
import { FormProvider } from "react-hook-form";
import { dayText } from "@/lib/client/days";
import { entryOf, referenceIn } from "@/lib/client/field-values";
import { useLeaveWarning } from "@/lib/client/use-leave-warning";
import { useResource } from "@/lib/client/use-resource";
import { useUndoToast } from "@/lib/client/use-undo-toast";
import { t } from "@/lib/messages/translate";
import { isTyped, type Field } from "@/lib/resources/model/field";
import { memberOf } from "@/lib/resources/model/members";
import { nounsOf, titleOf, type RecordData, type Referrers } from "@/lib/resources/model/resource";
import type { Abilities } from "@/lib/resources/model/view";
import { warningsOf } from "@/lib/resources/schemas/warnings";
import { ClashNotice } from "../form/clash-notice";
import { FormField, type InputProps } from "../form/form-field";
import { IfApplies } from "../form/if-applies";
import { StructureField, type StructureEditor } from "../form/structure-field";
import { SubmitButton } from "../form/submit-button";
import { RecordHistory } from "../history/record-history";
import { useDeadEnd, useWayBack } from "../shell/way-back";
import { ButtonLink } from "../ui/button";
import { Notice } from "../ui/notice";
import { SECTION_HEADING } from "../ui/section";
import { DeleteButton } from "./delete-button";
import { DownloadMenu } from "./download-menu";
import { useListAddress } from "./list-address";
import { PageHeader } from "./page-header";
import { NewPhoto } from "./photo-picker";
import { RecordSummary } from "./record-summary";
import { useCurrentRecord } from "./use-current-record";
import { useRecordForm, type Steps } from "./use-record-form";

interface Props {
  resourceName: string;
  abilities: Abilities;
  /** Absent for a new record. */
  record?: RecordData | undefined;
  referrers?: Referrers[];
  /** For the fields that are structures, by name. */
  editors?: Record<string, StructureEditor>;
  /** For other fields that have an input of their own, by name. */
  inputs?: Record<string, ComponentType<InputProps>>;
  confirm?: Steps["confirm"];
  /** Runs before the page goes back. */
  afterSave?: ((record: RecordData) => Promise<void>) | undefined;
  action?: string | undefined;
  /** Where to go afterwards, if not to where the user came from. */
  returnTo?: string | undefined;
  /** Stands above the fields. */
  profile?: ((record: RecordData) => ReactNode) | undefined;
  /** Stands beside the name. */
  mark?: ((record: RecordData) => ReactNode) | undefined;
  /** What stands below a field's input, by its name. */
  below?: Record<string, ReactNode>;
  /** Stands below the fields. */
  children?: ReactNode;
}

export function RecordPage({
  resourceName,
  abilities,
  record: first,
  referrers = [],
  editors,
  inputs,
  confirm,
  afterSave,
  action = t("common.save"),
  returnTo,
  profile,
  mark,
  below,
  children,
}: Props): ReactNode {
  const resource = useResource(resourceName, abilities);
  const router = useRouter();
  const [list, origin] = [useListAddress(resource), useWayBack()];
  const wayBack = returnTo ?? origin ?? list;
  const announce = useUndoToast();
  const writable = abilities.fields[first ? "update" : "create"];
  const { current, isGone } = useCurrentRecord(resource, first);
  const fields = useMemo(() => {
    const shown = resource.fields.filter(
      (field) =>
        isTyped(field) && (current ? memberOf(current, field.name) !== undefined : writable.includes(field.name)),
    );
    // In the order of the page, so that the first error is the one that gets the focus.
    return [...new Set(shown.map(({ section }) => section))].flatMap((s) =>
      shown.filter(({ section }) => section === s),
    );
  }, [resource, current, writable]);

  const [photo, setPhoto] = useState<File | null>(null);
  const { form, onSubmit, record, clashing, settle } = useRecordForm(resource, fields, current, {
    confirm,
    photo,
    async onSaved(saved, changeSetId, changed) {
      await afterSave?.(saved);
      const warnings = warningsOf(resource, saved, dayText(new Date()), changed).map(({ message }) => message);
      announce(
        [t(first ? "record-page.saved" : "record-page.added", { name: titleOf(resource, saved) }), ...warnings].join(
          " ",
        ),
        changeSetId,
      );
      router.push(wayBack);
    },
  });
  const { errors, isDirty, isSubmitting } = form.formState;
  const isUnsaved = isDirty || (!!photo && !record);
  useLeaveWarning(isUnsaved);

  const [isLeaving, setLeaving] = useState(false);
  function onDeleted(): void {
    setLeaving(true);
    router.push(wayBack);
  }
  useDeadEnd(isGone);
  const isClosed = isGone && !isLeaving;

  function input(field: Field): ReactNode {
    const entry = record ? entryOf(record, field) : null;
    const editor = editors?.[field.name];
    const common = { form, field, readOnly: isClosed || !writable.includes(field.name) };
    const clash = clashing.includes(field.name) && (
      <ClashNotice
        field={field}
        theirs={entry}
        onKeepTheirs={() => settle(field, "theirs")}
        onUseMine={() => settle(field, "mine")}
      />
    );
    return editor ? (
      <StructureField key={field.name} {...common} editor={editor}>
        {clash}
      </StructureField>
    ) : (
      <FormField
        key={field.name}
        {...common}
        among={fields}
        Input={inputs?.[field.name]}
        reference={referenceIn(entry, field)}
        autoFocus={!first && field === fields[0]}
      >
        {clash}
        {below?.[field.name]}
      </FormField>
    );
  }

  return (
    <FormProvider {...form}>
      <form method="post" noValidate onSubmit={onSubmit} className="flex min-h-0 flex-1 flex-col">
        <PageHeader
          parent={resource}
          title={current ? titleOf(resource, current) : t("record-page.new", nounsOf(resource))}
        >
          {first && !isClosed && resource.isPerson && <DownloadMenu resource={resource} id={first.id} />}
          {first && !isClosed && abilities.actions.includes("delete") && (
            <DeleteButton resource={resource} record={first} onDeleted={onDeleted} />
          )}
        </PageHeader>
        <div className="flex-1 overflow-y-auto">
          <div className="mx-auto flex max-w-2xl flex-col gap-7 px-4 py-6">
            {isClosed && <Notice tone="warning">{t("record-page.gone", nounsOf(resource))}</Notice>}
            {current && (
              <RecordSummary
                resource={resource}
                record={current}
                referrers={referrers}
                mark={mark?.(current)}
                mayChangePhoto={!isClosed && writable.includes("photo")}
              />
            )}
            {!first && writable.includes("photo") && (
              <NewPhoto
                file={photo}
                onChoose={(file) => {
                  setPhoto(file);
                  form.clearErrors("root");
                }}
              />
            )}
            {current && profile?.(current)}
            {[...new Set(fields.map(({ section }) => section))].map((section) => (
              <fieldset key={section ?? ""} className="grid min-w-0 items-start gap-4 sm:grid-cols-2">
                {section && <legend className={`mb-3 ${SECTION_HEADING}`}>{section}</legend>}
                {fields
                  .filter((field) => field.section === section)
                  .map((field) => (
                    <IfApplies key={field.name} field={field}>
                      {input(field)}
                    </IfApplies>
                  ))}
              </fieldset>
            ))}
            {children}
            {first && !isGone && <RecordHistory resource={resource} id={first.id} />}
          </div>
        </div>
        {writable.length > 0 && (
          <div className="border-t bg-panel">
            <div className="mx-auto flex max-w-2xl flex-col gap-2 px-4 py-2">
              {errors.root && <Notice>{errors.root.message}</Notice>}
              <div className="flex items-center gap-2">
                {!isClosed && <SubmitButton aria-busy={isSubmitting}>{action}</SubmitButton>}
                <ButtonLink href={wayBack}>{t("common.cancel")}</ButtonLink>
                <span role="status" className="ml-auto text-muted">
                  {clashing.length > 0 ? t("record-page.clashing") : isUnsaved && t("record-page.unsaved")}
                </span>
              </div>
            </div>
          </div>
        )}
      </form>
    </FormProvider>
  );
}
