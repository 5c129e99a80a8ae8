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
import { countOf } from "@/lib/messages/wording";
import { formatListQuery } from "@/lib/resources/lists/list-query";
import { useGrid } from "../state/grid-context";
import { shownList } from "./saved-lists";

interface Format {
  extension: string;
  label: string;
  icon: LucideIcon;
  forPeopleOnly?: boolean;
  hasLabels?: boolean;
}

const TO_READ: Format[] = [
  { extension: "xlsx", label: "Excel workbook", icon: FileSpreadsheet, hasLabels: true },
  { extension: "csv", label: "CSV", icon: FileText, hasLabels: true },
  { extension: "pdf", label: "PDF to print", icon: Printer },
  { extension: "vcf", label: "Contact cards (vCard)", icon: Contact, forPeopleOnly: true },
];

const FOR_PROGRAMS: Format[] = [
  { extension: "csv", label: "CSV with field names", icon: FileText },
  { extension: "json", label: "JSON", icon: Braces },
  { extension: "ndjson", label: "NDJSON", icon: Braces },
  { extension: "xml", label: "XML", icon: Code },
  { extension: "pipe", label: "Pipe text", icon: Rows3 },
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
        void exportAs(format).catch((error: unknown) => toast.error(`Nothing was exported. ${messageOf(error)}`))
      }
    >
      {format.label}
    </MenuItem>
  );

  return (
    <Menu modal={false}>
      <MenuTrigger asChild>
        <Button className="max-lg:px-2">
          <Download />
          <span className="max-lg:sr-only">Export</span>
        </Button>
      </MenuTrigger>
      <MenuContent>
        <MenuLabel>
          {selection.count > 0
            ? `${countOf(selection.count, resource)} selected`
            : `${countOf(total, resource)}, as shown`}
        </MenuLabel>
        {TO_READ.filter(({ forPeopleOnly }) => !forPeopleOnly || resource.isPerson).map(item)}
        <MenuSeparator />
        <MenuMore label="More">{FOR_PROGRAMS.map(item)}</MenuMore>
      </MenuContent>
    </Menu>
  );
}
