"use client";

import { useRouter } from "next/navigation";
import { useMemo, useState, type ReactNode } from "react";
import { FormProvider } from "react-hook-form";
import { entryOf, referenceIn } from "@/lib/client/field-values";
import { useLeaveWarning } from "@/lib/client/use-leave-warning";
import { useResource } from "@/lib/client/use-resource";
import { useUndoToast } from "@/lib/client/use-undo-toast";
import { isTyped, type Field } from "@/lib/resources/field";
import { memberOf } from "@/lib/resources/members";
import { titleOf, type RecordData, type Referrers } from "@/lib/resources/resource";
import type { Abilities } from "@/lib/resources/views";
import { ClashNotice } from "../form/clash-notice";
import { FormField } from "../form/form-field";
import { StructureField, type StructureEditor } from "../form/structure-field";
import { SubmitButton } from "../form/submit-button";
import { RecordHistory } from "../history/record-history";
import { ButtonLink } from "../ui/button";
import { Notice } from "../ui/notice";
import { SECTION_HEADING } from "../ui/section";
import { DeleteButton } from "./delete-button";
import { DownloadMenu } from "./download-menu";
import { cameFromElsewhere, useListAddress } from "./list-address";
import { PageHeader } from "./page-header";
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
  confirm?: Steps["confirm"];
  /** Runs before the page goes back to the list. */
  afterSave?: ((record: RecordData) => Promise<void>) | undefined;
  action?: string | undefined;
  /** Where to go afterwards, if not to the list. */
  returnTo?: string | undefined;
  /** Stands above the fields. */
  profile?: ((record: RecordData) => ReactNode) | undefined;
  /** Stands beside the name. */
  mark?: ((record: RecordData) => ReactNode) | undefined;
  /** Stands below the fields. */
  children?: ReactNode;
}

export function RecordPage({
  resourceName,
  abilities,
  record: first,
  referrers = [],
  editors,
  confirm,
  afterSave,
  action = "Save",
  returnTo,
  profile,
  mark,
  children,
}: Props): ReactNode {
  const resource = useResource(resourceName, abilities);
  const router = useRouter();
  const list = useListAddress(resource);
  const listAddress = returnTo ?? list;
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

  const { form, onSubmit, record, clashing, settle } = useRecordForm(resource, fields, current, {
    confirm,
    async onSaved(saved, changeSetId) {
      await afterSave?.(saved);
      announce(`${first ? "Saved" : "Added"} ${titleOf(resource, saved)}.`, changeSetId);
      if (!first || !cameFromElsewhere(resource)) router.push(listAddress);
    },
  });
  const { errors, isDirty, isSubmitting } = form.formState;
  useLeaveWarning(isDirty);

  const [isLeaving, setLeaving] = useState(false);
  function onDeleted(): void {
    setLeaving(true);
    router.push(listAddress);
  }

  function input(field: Field): ReactNode {
    const entry = record ? entryOf(record, field) : null;
    const editor = editors?.[field.name];
    const common = { form, field, readOnly: !writable.includes(field.name) };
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
        reference={referenceIn(entry, field)}
        autoFocus={!first && field === fields[0]}
      >
        {clash}
      </FormField>
    );
  }

  return (
    <FormProvider {...form}>
      <form method="post" noValidate onSubmit={onSubmit} className="flex min-h-0 flex-1 flex-col">
        <PageHeader
          parent={resource}
          title={current ? titleOf(resource, current) : `New ${resource.singular.toLowerCase()}`}
        >
          {first && resource.isPerson && <DownloadMenu resource={resource} id={first.id} />}
          {first && abilities.actions.includes("delete") && (
            <DeleteButton resource={resource} record={first} onDeleted={onDeleted} />
          )}
        </PageHeader>
        <div className="flex-1 overflow-y-auto">
          <div className="mx-auto flex max-w-2xl flex-col gap-7 px-4 py-6">
            {isGone && !isLeaving && (
              <Notice tone="warning">
                This {resource.singular.toLowerCase()} has been deleted, or is no longer yours to see.
              </Notice>
            )}
            {current && (
              <RecordSummary
                resource={resource}
                record={current}
                referrers={referrers}
                mark={mark?.(current)}
                mayChangePhoto={writable.includes("photo")}
              />
            )}
            {current && profile?.(current)}
            {[...new Set(fields.map(({ section }) => section))].map((section) => (
              <fieldset key={section ?? ""} className="grid min-w-0 items-start gap-4 sm:grid-cols-2">
                {section && <legend className={`mb-3 ${SECTION_HEADING}`}>{section}</legend>}
                {fields.filter((field) => field.section === section).map(input)}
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
                <SubmitButton aria-busy={isSubmitting}>{action}</SubmitButton>
                <ButtonLink href={listAddress}>Cancel</ButtonLink>
                <span role="status" className="ml-auto text-muted">
                  {clashing.length > 0 ? "Not saved: someone else changed this too" : isDirty && "Unsaved changes"}
                </span>
              </div>
            </div>
          </div>
        )}
      </form>
    </FormProvider>
  );
}
