import { useMutation } from "@tanstack/react-query";
import { clsx } from "clsx";
import { Camera, LoaderCircle, UserRound, X } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { useUndoToast } from "@/lib/client/use-undo-toast";
import { t } from "@/lib/messages/translate";
import type { RecordData, Resource } from "@/lib/resources/model/resource";
import { limits, MEGABYTE } from "@/lib/resources/values/limits";
import { RecordAvatar } from "../ui/avatar";

const TYPES = ["image/jpeg", "image/png", "image/gif", "image/webp"];
const BADGE = "absolute grid size-6 place-items-center rounded-full border border-control bg-surface text-muted";

function faultOf({ type, size }: File): string | undefined {
  if (!TYPES.includes(type)) return t("record-page.photo.wrongType");
  return size > limits.photoBytes
    ? t("record-page.photo.tooLarge", { megabytes: limits.photoBytes / MEGABYTE })
    : undefined;
}

interface FrameProps {
  hasPhoto: boolean;
  isPending?: boolean;
  /** Null removes the photo. */
  onChoose: (file: File | null) => void;
  children: ReactNode;
}

/** A picture onto which another can be dropped. */
function PhotoFrame({ hasPhoto, isPending, onChoose, children }: FrameProps): ReactNode {
  const [isDraggedOver, setDraggedOver] = useState(false);
  return (
    <div className="relative shrink-0">
      <label
        className={clsx(
          "group relative block rounded-full outline-offset-2 outline-accent has-focus-visible:outline-2",
          isDraggedOver && "outline-2",
        )}
      >
        {children}
        <span className={clsx(BADGE, "-right-1 -bottom-1 group-hover:text-accent")}>
          {isPending ? <LoaderCircle className="size-3.5 motion-safe:animate-spin" /> : <Camera className="size-3.5" />}
        </span>
        {/* It covers the picture, so the browser itself takes a dropped file. */}
        <input
          type="file"
          accept={TYPES.join(",")}
          aria-label={t("record-page.photo.choose")}
          title={t("record-page.photo.chooseOrDrop")}
          className="absolute -inset-1 size-[calc(100%+0.5rem)] cursor-pointer opacity-0 file:cursor-pointer"
          onDragEnter={() => setDraggedOver(true)}
          onDragLeave={() => setDraggedOver(false)}
          onDrop={() => setDraggedOver(false)}
          onChange={({ target }) => {
            if (target.files?.[0]) onChoose(target.files[0]);
            target.value = "";
          }}
        />
      </label>
      {hasPhoto && (
        <button
          type="button"
          aria-label={t("record-page.photo.remove")}
          title={t("record-page.photo.remove")}
          className={clsx(BADGE, "-top-1 -right-1 cursor-pointer hover:text-danger")}
          onClick={() => onChoose(null)}
        >
          <X className="size-3.5" />
        </button>
      )}
    </div>
  );
}

/** A stored record's photo. It is saved at once, apart from the form. */
export function PhotoPicker({ resource, record }: { resource: Resource; record: RecordData }): ReactNode {
  const announce = useUndoToast();
  const path = `${resource.name}/${record.id}/photo`;
  const { mutate, isPending } = useMutation({
    async mutationFn(file: File | null) {
      if (!file) return api("DELETE", path);
      const fault = faultOf(file);
      if (fault) throw new Error(fault);
      return api("PUT", path, { body: file });
    },
    onSuccess: ({ changeSetId }, file) =>
      announce(file ? t("record-page.photo.saved") : t("record-page.photo.removed"), changeSetId),
    onError: ({ message }) => toast.error(t("record-page.photo.notChanged", { reason: message })),
  });
  return (
    <PhotoFrame hasPhoto={record.photo !== null} isPending={isPending} onChoose={mutate}>
      <RecordAvatar resource={resource} record={record} size="large" />
    </PhotoFrame>
  );
}

/** The content security policy allows a picture from `data:`, but not from `blob:`. */
function useDataUrl(file: File | null): string | undefined {
  const [read, setRead] = useState<{ file: File; url: string }>();
  useEffect(() => {
    if (!file) return;
    const reader = new FileReader();
    reader.onload = () => setRead({ file, url: reader.result as string });
    reader.readAsDataURL(file);
    return () => reader.abort();
  }, [file]);
  return read?.file === file ? read.url : undefined;
}

/** The photo of a record that is yet to be added. */
export function NewPhoto({ file, onChoose }: { file: File | null } & Pick<FrameProps, "onChoose">): ReactNode {
  const [fault, setFault] = useState<string>();
  const [broken, setBroken] = useState<File | null>(null);
  const preview = useDataUrl(file === broken ? null : file);
  function choose(chosen: File | null): void {
    const found = chosen ? faultOf(chosen) : undefined;
    setFault(chosen && found ? t("record-page.photo.notTaken", { file: chosen.name, reason: found }) : undefined);
    if (!found) onChoose(chosen);
  }
  function showBroken(): void {
    setBroken(file);
    if (file) setFault(t("record-page.photo.damaged", { file: file.name }));
  }
  return (
    <div className="flex items-center gap-4">
      <PhotoFrame hasPhoto={!!file} onChoose={choose}>
        <span className="grid size-16 place-items-center overflow-hidden rounded-full bg-hover text-muted">
          {preview ? (
            <img src={preview} alt="" className="size-16 object-cover" onError={showBroken} />
          ) : (
            <UserRound className="size-7" />
          )}
        </span>
      </PhotoFrame>
      <div className="min-w-0 leading-5 wrap-anywhere">
        <p className="font-medium">{t("record-page.photo.title")}</p>
        <p aria-live="polite" className={fault ? "text-danger" : "text-muted"}>
          {fault ?? file?.name ?? t("record-page.photo.hint")}
        </p>
      </div>
    </div>
  );
}
