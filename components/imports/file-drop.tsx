import { clsx } from "clsx";
import { FileSpreadsheet, Upload } from "lucide-react";
import { useState, type ReactNode } from "react";
import { t } from "@/lib/messages/translate";

export function FileDrop({ file, onFile }: { file: File | undefined; onFile: (file: File) => void }): ReactNode {
  const [isDraggedOver, setDraggedOver] = useState(false);
  const Icon = file ? FileSpreadsheet : Upload;
  return (
    <label
      className={clsx(
        "relative flex items-center gap-3 rounded-lg border border-dashed border-control px-4 outline-accent hover:bg-panel has-focus-visible:outline-2",
        file ? "py-3" : "flex-col py-12 text-center",
        isDraggedOver && "bg-accent-soft",
      )}
    >
      <Icon className="size-6 shrink-0 text-muted" />
      <span className="min-w-0">
        <span className="block truncate text-base font-medium">{file?.name ?? t("import-page.file.choose")}</span>
        <span className="text-muted">{file ? t("import-page.file.chooseAnother") : t("import-page.file.formats")}</span>
      </span>
      {/* It covers the whole area, so the browser itself takes a dropped file. */}
      <input
        type="file"
        className="absolute inset-0 size-full cursor-pointer opacity-0"
        onDragEnter={() => setDraggedOver(true)}
        onDragLeave={() => setDraggedOver(false)}
        onDrop={() => setDraggedOver(false)}
        onChange={({ target }) => {
          const chosen = target.files?.[0];
          if (chosen) onFile(chosen);
          // The same file, once mended, can then be chosen again.
          target.value = "";
        }}
      />
    </label>
  );
}
