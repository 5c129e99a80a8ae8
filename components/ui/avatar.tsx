import { clsx } from "clsx";
import type { CSSProperties, ReactNode } from "react";
import { hueOf, initialsOf } from "@/lib/resources/initials";
import { titleOf, type RecordData, type Resource } from "@/lib/resources/resource";

interface Props {
  name: string;
  /** The address of a photo. */
  photo?: string | undefined;
  large?: boolean;
}

/** The initials are drawn by CSS, so that they are no part of the text that is read out or copied. */
export function Avatar({ name, photo, large }: Props): ReactNode {
  return (
    <span
      aria-hidden
      data-initials={initialsOf(name)}
      style={{ "--hue": hueOf(name) } as CSSProperties}
      className={clsx(
        "tinted relative grid shrink-0 place-items-center overflow-hidden rounded-full leading-none font-semibold before:content-[attr(data-initials)]",
        large ? "size-16 text-xl" : "size-5 text-[9px]",
      )}
    >
      {photo && <img src={photo} alt="" className="absolute inset-0 size-full" />}
    </span>
  );
}

/** Only a record that has a photo causes a request. */
export function RecordAvatar({
  resource,
  record,
  large,
}: {
  resource: Resource;
  record: RecordData;
  large?: boolean;
}): ReactNode {
  const { id, photo } = record;
  const address =
    typeof photo === "string" ? `/api/${resource.name}/${id}.webp?size=${large ? 192 : 60}&v=${photo}` : undefined;
  return <Avatar name={titleOf(resource, record)} photo={address} large={large} />;
}
