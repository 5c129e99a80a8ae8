import type { ReactNode } from "react";
import { ButtonLink } from "../ui/button";

export interface Rights {
  read: boolean;
  import: boolean;
  add: boolean;
  invite: boolean;
  seeHistory: boolean;
}

const STEPS = [
  {
    right: "import",
    title: "Bring your staff list in",
    text: "Excel, CSV or vCard, as it is. You see what will happen first, and can undo it later.",
    action: "Import a file",
    href: "/employees/import",
  },
  {
    right: "add",
    title: "Fill the gaps",
    text: "Type in the grid as in a spreadsheet, or add people one by one.",
    action: "Add an employee",
    href: "/employees/new",
  },
  {
    right: "invite",
    title: "Invite your colleagues",
    text: "Each gets a role, which says what they may see and change.",
    action: "Invite a user",
    href: "/admin/users/new",
  },
] as const;

export function FirstSteps({ may }: { may: Rights }): ReactNode {
  const steps = STEPS.filter(({ right }) => may[right]);
  return (
    <div className="mx-auto flex w-full max-w-xl flex-col gap-4 py-8">
      <h2 className="text-xl font-semibold">Welcome to Muster</h2>
      {steps.length === 0 && <p className="text-muted">There are no employees for you to see yet.</p>}
      <ol className="flex flex-col gap-3">
        {steps.map(({ title, text, action, href }, at) => (
          <li key={href} className="flex flex-wrap items-center gap-3 rounded-lg border p-4">
            <span className="grid size-7 place-items-center rounded-full bg-accent-soft font-semibold text-accent">
              {at + 1}
            </span>
            <div className="flex-1 basis-52 leading-5">
              <h3 className="font-semibold">{title}</h3>
              <p className="text-muted">{text}</p>
            </div>
            <ButtonLink href={href} variant={at === 0 ? "primary" : "secondary"}>
              {action}
            </ButtonLink>
          </li>
        ))}
      </ol>
    </div>
  );
}
