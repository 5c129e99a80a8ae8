import { Columns3, RotateCcw } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Menu, MenuContent, MenuItem, MenuSeparator, MenuSwitch, MenuTrigger } from "@/components/ui/menu";
import { t } from "@/lib/messages/translate";
import { useGrid } from "../state/grid-context";

export function ColumnChooser({
  isOpen,
  onOpenChange,
}: {
  isOpen: boolean;
  onOpenChange: (isOpen: boolean) => void;
}): ReactNode {
  const { columns, layout } = useGrid();
  const shownCount = layout.placements.filter(({ hidden }) => !hidden).length;
  return (
    <Menu open={isOpen} onOpenChange={onOpenChange} modal={false}>
      <MenuTrigger asChild>
        <Button variant="quiet" className="max-xl:px-2">
          <Columns3 />
          <span className="max-xl:sr-only">{t("grid.columns.title")}</span>
        </Button>
      </MenuTrigger>
      <MenuContent>
        {layout.placements.map(({ name, hidden }) => (
          <MenuSwitch
            key={name}
            checked={!hidden}
            disabled={!hidden && shownCount === 1}
            onCheckedChange={(shown) => layout.change(name, { hidden: !shown })}
          >
            {columns.find((column) => column.name === name)?.label}
          </MenuSwitch>
        ))}
        <MenuSeparator />
        <MenuItem icon={RotateCcw} onSelect={() => layout.replace([])}>
          {t("grid.columns.reset")}
        </MenuItem>
      </MenuContent>
    </Menu>
  );
}
