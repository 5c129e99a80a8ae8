import { Contact, Download, Printer } from "lucide-react";
import type { ReactNode } from "react";
import { saveAs } from "@/lib/client/download";
import { t } from "@/lib/messages/translate";
import type { Resource } from "@/lib/resources/model/resource";
import { Button } from "../ui/button";
import { Menu, MenuContent, MenuItem, MenuTrigger } from "../ui/menu";

export function DownloadMenu({ resource, id }: { resource: Resource; id: number }): ReactNode {
  const address = `/api/${resource.name}/${id}`;
  return (
    <Menu modal={false}>
      <MenuTrigger asChild>
        <Button className="max-sm:px-2">
          <Download />
          <span className="max-sm:sr-only">{t("record-page.download.title")}</span>
        </Button>
      </MenuTrigger>
      <MenuContent>
        <MenuItem icon={Printer} onSelect={() => saveAs(`${address}.pdf`)}>
          {t("record-page.download.pdf")}
        </MenuItem>
        <MenuItem icon={Contact} onSelect={() => saveAs(`${address}.vcf`)}>
          {t("record-page.download.vcf")}
        </MenuItem>
      </MenuContent>
    </Menu>
  );
}
