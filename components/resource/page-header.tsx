import { ChevronRight } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import type { Resource } from "@/lib/resources/model/resource";
import { useListAddress } from "./list-address";

interface Props<Parent> {
  /** The list that this page belongs to. */
  parent: Parent;
  title: string;
  children?: ReactNode;
}

export function Breadcrumb({ parent, title, children }: Props<{ name: string; href: string }>): ReactNode {
  return (
    <div className="flex h-12 shrink-0 items-center gap-1.5 border-b px-4 text-base">
      <Link href={parent.href} prefetch={false} className="text-muted hover:text-ink">
        {parent.name}
      </Link>
      <ChevronRight className="size-4 shrink-0 text-muted" />
      <h1 className="mr-auto truncate font-semibold">{title}</h1>
      <div className="flex gap-2 text-sm">{children}</div>
    </div>
  );
}

export function PageHeader({ parent, ...rest }: Props<Resource>): ReactNode {
  return <Breadcrumb parent={{ name: parent.plural, href: useListAddress(parent) }} {...rest} />;
}
