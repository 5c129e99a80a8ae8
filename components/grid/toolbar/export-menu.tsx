import {
  Braces,
  Code,
  Contact,
  Download,
  FileSpreadsheet,
  FileText,
  Printer,
  Rows3,
  type LucideIcon,
} from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { Button } from "@/components/ui/button";
import { Menu, MenuContent, MenuItem, MenuLabel, MenuMore, MenuSeparator, MenuTrigger } from "@/components/ui/menu";
import { messageOf } from "@/lib/messages/problem";
import { t, type MessageKey } from "@/lib/messages/translate";
import { formatListQuery } from "@/lib/resources/lists/list-query";
import { useGrid } from "../state/grid-context";
import { shownList } from "./saved-lists";

interface Format {
  extension: string;
  label: MessageKey;
  icon: LucideIcon;
  forPeopleOnly?: boolean;
  hasLabels?: boolean;
}

const TO_READ: Format[] = [
  { extension: "xlsx", label: "grid.export.xlsx", icon: FileSpreadsheet, hasLabels: true },
  { extension: "csv", label: "grid.export.csv", icon: FileText, hasLabels: true },
  { extension: "pdf", label: "grid.export.pdf", icon: Printer },
  { extension: "vcf", label: "grid.export.vcf", icon: Contact, forPeopleOnly: true },
];

const FOR_PROGRAMS: Format[] = [
  { extension: "csv", label: "grid.export.csvWithNames", icon: FileText },
  { extension: "json", label: "grid.export.json", icon: Braces },
  { extension: "ndjson", label: "grid.export.ndjson", icon: Braces },
  { extension: "xml", label: "grid.export.xml", icon: Code },
  { extension: "pipe", label: "grid.export.pipe", icon: Rows3 },
];

/** Exports what the grid shows: its search, filters, order and columns, or only the selected rows. */
export function ExportMenu(): ReactNode {
  const grid = useGrid();
  const { resource, query, total, range, selection } = grid;

  async function exportAs({ extension, hasLabels }: Format): Promise<void> {
    const search = formatListQuery({
      ...query,
      page: 1,
      pageSize: "all",
      fields: range.shown,
    });
    if (hasLabels) search.set("headings", "labels");
    const list = extension === "pdf" && shownList(grid);
    if (list) search.set("title", list.name);
    await selection.download(extension, search);
  }

  const item = (format: Format): ReactNode => (
    <MenuItem
      key={format.label}
      icon={format.icon}
      onSelect={() =>
        void exportAs(format).catch((error: unknown) =>
          toast.error(t("grid.export.failed", { reason: messageOf(error) })),
        )
      }
    >
      {t(format.label)}
    </MenuItem>
  );

  return (
    <Menu modal={false}>
      <MenuTrigger asChild>
        <Button className="max-lg:px-2">
          <Download />
          <span className="max-lg:sr-only">{t("grid.export.title")}</span>
        </Button>
      </MenuTrigger>
      <MenuContent>
        <MenuLabel>
          {selection.count > 0
            ? t("grid.export.selected", { counted: resource.counted(selection.count) })
            : t("grid.export.asShown", { counted: resource.counted(total) })}
        </MenuLabel>
        {TO_READ.filter(({ forPeopleOnly }) => !forPeopleOnly || resource.isPerson).map(item)}
        <MenuSeparator />
        <MenuMore label={t("grid.export.more")}>{FOR_PROGRAMS.map(item)}</MenuMore>
      </MenuContent>
    </Menu>
  );
}
