import { clsx } from "clsx";
import type { CSSProperties, ReactNode } from "react";
import { titleOf, type RecordData, type Resource } from "@/lib/resources/model/resource";
import { hueOf, initialsOf } from "@/lib/resources/values/initials";

/** The pixels are those to ask for, which are enough for a dense screen. */
const SIZES = {
  small: { classes: "size-5 text-[9px]", pixels: 60 },
  medium: { classes: "size-8 text-xs", pixels: 96 },
  large: { classes: "size-16 text-xl", pixels: 192 },
};

interface Props {
  name: string;
  /** The address of a photo. */
  photo?: string | undefined;
  size?: keyof typeof SIZES | undefined;
}

/** The initials are drawn by CSS, so that they are no part of the text that is read out or copied. */
export function Avatar({ name, photo, size = "small" }: Props): ReactNode {
  return (
    <span
      aria-hidden
      data-initials={initialsOf(name)}
      style={{ "--hue": hueOf(name) } as CSSProperties}
      className={clsx(
        "tinted relative grid shrink-0 place-items-center overflow-hidden rounded-full leading-none font-semibold before:content-[attr(data-initials)]",
        SIZES[size].classes,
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
  size = "small",
}: {
  resource: Resource;
  record: RecordData;
  size?: Props["size"];
}): ReactNode {
  const { id, photo } = record;
  const address =
    typeof photo === "string" ? `/api/${resource.name}/${id}.webp?size=${SIZES[size].pixels}&v=${photo}` : undefined;
  return <Avatar name={titleOf(resource, record)} photo={address} size={size} />;
}
