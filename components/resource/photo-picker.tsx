import { useMutation } from "@tanstack/react-query";
import { clsx } from "clsx";
import { Camera, LoaderCircle, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { useUndoToast } from "@/lib/client/use-undo-toast";
import { limits, MEGABYTE } from "@/lib/resources/limits";
import type { RecordData, Resource } from "@/lib/resources/resource";
import { RecordAvatar } from "../ui/avatar";

const TYPES = ["image/jpeg", "image/png", "image/gif", "image/webp"];
const BADGE = "absolute grid size-6 place-items-center rounded-full border border-control bg-surface text-muted";

/** A person's picture, onto which another can be dropped. It is saved at once, apart from the form. */
export function PhotoPicker({ resource, record }: { resource: Resource; record: RecordData }): ReactNode {
  const announce = useUndoToast();
  const [isDraggedOver, setDraggedOver] = useState(false);
  const path = `${resource.name}/${record.id}/photo`;
  const { mutate, isPending } = useMutation({
    async mutationFn(file: File | null) {
      if (!file) return api("DELETE", path);
      if (!TYPES.includes(file.type)) throw new Error("Choose a JPEG, PNG, GIF or WebP picture.");
      if (file.size > limits.photoBytes)
        throw new Error(`It is larger than the limit of ${limits.photoBytes / MEGABYTE} MB.`);
      return api("PUT", path, { body: file });
    },
    onSuccess: ({ changeSetId }, file) => announce(file ? "Saved the photo." : "Removed the photo.", changeSetId),
    onError: ({ message }) => toast.error(`The photo was not changed. ${message}`),
  });
  return (
    <div className="relative shrink-0">
      <label
        className={clsx(
          "group relative block rounded-full outline-offset-2 outline-accent has-focus-visible:outline-2",
          isDraggedOver && "outline-2",
        )}
      >
        <RecordAvatar resource={resource} record={record} size="large" />
        <span className={clsx(BADGE, "-right-1 -bottom-1 group-hover:text-accent")}>
          {isPending ? <LoaderCircle className="size-3.5 motion-safe:animate-spin" /> : <Camera className="size-3.5" />}
        </span>
        {/* It covers the picture, so the browser itself takes a dropped file. */}
        <input
          type="file"
          accept={TYPES.join(",")}
          aria-label="Choose a photo"
          title="Choose a photo, or drop one here"
          className="absolute -inset-1 size-[calc(100%+0.5rem)] cursor-pointer opacity-0 file:cursor-pointer"
          onDragEnter={() => setDraggedOver(true)}
          onDragLeave={() => setDraggedOver(false)}
          onDrop={() => setDraggedOver(false)}
          onChange={({ target }) => {
            if (target.files?.[0]) mutate(target.files[0]);
            target.value = "";
          }}
        />
      </label>
      {record.photo !== null && (
        <button
          type="button"
          aria-label="Remove the photo"
          title="Remove the photo"
          className={clsx(BADGE, "-top-1 -right-1 cursor-pointer hover:text-danger")}
          onClick={() => mutate(null)}
        >
          <X className="size-3.5" />
        </button>
      )}
    </div>
  );
}
