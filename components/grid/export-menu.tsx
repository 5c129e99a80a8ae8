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
import { formatListQuery } from "@/lib/resources/list-query";
import { messageOf } from "@/lib/resources/problem";
import { countOf } from "@/lib/resources/wording";
import { Button } from "../ui/button";
import { Menu, MenuContent, MenuItem, MenuLabel, MenuTrigger } from "../ui/menu";
import { useGrid } from "./grid-context";

const FORMATS: { extension: string; label: string; icon: LucideIcon; forPeopleOnly?: boolean }[] = [
  { extension: "xlsx", label: "Excel workbook", icon: FileSpreadsheet },
  { extension: "csv", label: "CSV", icon: FileText },
  { extension: "pdf", label: "PDF to print", icon: Printer },
  { extension: "vcf", label: "Contact cards (vCard)", icon: Contact, forPeopleOnly: true },
  { extension: "json", label: "JSON", icon: Braces },
  { extension: "ndjson", label: "NDJSON", icon: Braces },
  { extension: "xml", label: "XML", icon: Code },
  { extension: "pipe", label: "Pipe text", icon: Rows3 },
];

/** Exports what the grid shows: its search, filters, order and columns, or only the selected rows. */
export function ExportMenu(): ReactNode {
  const { resource, query, total, range, selection } = useGrid();

  async function exportAs(extension: string): Promise<void> {
    const search = formatListQuery({
      ...query,
      page: 1,
      pageSize: "all",
      fields: range.shown,
    });
    await selection.download(extension, search);
  }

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
        {FORMATS.filter(({ forPeopleOnly }) => !forPeopleOnly || resource.isPerson).map(
          ({ extension, label, icon }) => (
            <MenuItem
              key={extension}
              icon={icon}
              onSelect={() =>
                void exportAs(extension).catch((error: unknown) =>
                  toast.error(`Nothing was exported. ${messageOf(error)}`),
                )
              }
            >
              {label}
            </MenuItem>
          ),
        )}
      </MenuContent>
    </Menu>
  );
}
