import { Minus, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { RoleEffect } from "@/lib/contracts/account";
import { countOf, formatCount } from "@/lib/messages/wording";
import { users } from "@/lib/resources/declared/users";

function who({ userCount, userNames }: RoleEffect): string {
  const more = userCount - userNames.length;
  if (userNames.length === 0) return countOf(userCount, users);
  return userNames.join(", ") + (more > 0 ? ` and ${formatCount(more)} more` : "");
}

export function RoleEffects({
  effects,
  onAnswer,
}: {
  effects: RoleEffect[];
  onAnswer: (goesOn: boolean) => void;
}): ReactNode {
  return (
    <Dialog title="Who gains and who loses what" onClose={() => onAnswer(false)}>
      {effects.map((effect, at) => (
        <div key={at} className="rounded-md border p-3 leading-5 wrap-anywhere">
          <h3 className="mb-1 font-medium">{who(effect)}</h3>
          <ul>
            {effect.gains.map((gain) => (
              <li key={gain} className="flex gap-2">
                <Plus role="img" aria-label="Gains" className="mt-0.5 size-4 shrink-0 text-success" />
                {gain}
              </li>
            ))}
            {effect.losses.map((loss) => (
              <li key={loss} className="flex gap-2">
                <Minus role="img" aria-label="Loses" className="mt-0.5 size-4 shrink-0 text-danger" />
                {loss}
              </li>
            ))}
          </ul>
        </div>
      ))}
      <div className="flex justify-end gap-2">
        <Button onClick={() => onAnswer(false)}>Keep editing</Button>
        <Button variant="primary" onClick={() => onAnswer(true)}>
          Save the role
        </Button>
      </div>
    </Dialog>
  );
}
