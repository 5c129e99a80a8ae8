import { t } from "@/lib/messages/translate";
import type { Column } from "@/lib/resources/model/columns";
import { displayKey } from "@/lib/resources/model/field";
import { memberOf } from "@/lib/resources/model/members";
import { titleOf } from "@/lib/resources/model/resource";
import { initialsOf } from "@/lib/resources/values/initials";
import { yieldIfDue } from "@/lib/yielding";
import type { WriterContext, Writable } from "../base/formatter";
import { flatColumns } from "../tables/cells";
import { printedDay, printedText } from "./printed-text";
import { COLOURS, Typesetter } from "./typesetter";

const PAGE = { width: 595.28, height: 841.89 };
const [MARGIN, PORTRAIT, LABEL_WIDTH, LEADING] = [56, 96, 130, 15];
const RIGHT = PAGE.width - MARGIN;
const NAME = { size: 22, isBold: true };
const SUBTITLE = { size: 12, colour: COLOURS.muted };
const HEADING = { size: 9, isBold: true, colour: COLOURS.accent };
const LABEL = { size: 9.5, colour: COLOURS.muted };
const VALUE = { size: 10.5 };

function drawPortrait(setter: Typesetter, name: string, photo: Buffer | undefined): void {
  const { document } = setter;
  document.save().roundedRect(MARGIN, MARGIN, PORTRAIT, PORTRAIT, 10).clip();
  if (photo) document.image(photo, MARGIN, MARGIN, { cover: [PORTRAIT, PORTRAIT], align: "center", valign: "center" });
  else {
    const [initials, look] = [initialsOf(name), { size: 34, isBold: true, colour: COLOURS.accent }];
    document.rect(MARGIN, MARGIN, PORTRAIT, PORTRAIT).fill(COLOURS.band);
    setter.write(initials, MARGIN + (PORTRAIT - setter.widthOf(initials, look)) / 2, MARGIN + PORTRAIT / 2 + 12, look);
  }
  document.restore();
}

/** Gives the height at which the fields start. */
function drawHeading(setter: Typesetter, name: string, subtitle: string, hasPortrait: boolean): number {
  const left = hasPortrait ? MARGIN + PORTRAIT + 22 : MARGIN;
  const [names, subtitles] = [
    setter.wrap(name, RIGHT - left, NAME),
    subtitle ? setter.wrap(subtitle, RIGHT - left, SUBTITLE, 3) : [],
  ];
  const height = names.length * 27 + subtitles.length * 19;
  let y = MARGIN - 6 + (hasPortrait ? Math.max(0, PORTRAIT - height) / 2 : 0);
  for (const line of names) setter.write(line, left, (y += 27), NAME);
  for (const line of subtitles) setter.write(line, left, (y += 19), SUBTITLE);
  return Math.max(y, hasPortrait ? MARGIN + PORTRAIT : 0) + 8;
}

export async function* printProfile(
  subject: Writable["record"],
  { fonts, photoOf }: WriterContext,
): AsyncIterable<Uint8Array> {
  const { resource, record, fields } = subject;
  const name = titleOf(resource, record);
  const columns = flatColumns(subject).filter(
    ({ name, field }) =>
      memberOf(record, name) !== undefined &&
      field?.type !== "photo" &&
      (fields ?? (field && name === displayKey(field))),
  );
  const subtitle = columns.find((column) => column.name === resource.subtitle);
  const setter = await Typesetter.open(fonts, { Title: name, CreationDate: new Date(record.updatedAt) });
  let [page, y] = [0, 0];
  function newPage(): void {
    setter.document.addPage({ size: "A4", margin: 0 });
    setter.footer(
      t("pdf.profileFooter", { singular: resource.singular, name, day: printedDay(record.updatedAt) }),
      t("pdf.page", { page: ++page }),
      MARGIN,
    );
    y = MARGIN;
  }
  function nextLine(step: number, keptBelow = 0): number {
    if (y + step + keptBelow > PAGE.height - MARGIN) newPage();
    return (y += step);
  }

  newPage();
  const showsPhoto = fields?.some((column) => column.name === "photo") ?? true;
  if (resource.isPerson) drawPortrait(setter, name, showsPhoto ? await photoOf(record) : undefined);
  y = drawHeading(setter, name, subtitle ? printedText(record, subtitle) : "", !!resource.isPerson);
  const sectionOf = ({ field }: Column): string => field?.section ?? t("pdf.details");
  for (const section of new Set(columns.map(sectionOf))) {
    setter.write(section, MARGIN, nextLine(32, 30), HEADING);
    setter.rule(MARGIN, RIGHT, (y += 6));
    for (const column of columns.filter((other) => sectionOf(other) === section)) {
      const labels = setter.wrap(column.label, LABEL_WIDTH - 10, LABEL);
      const text = printedText(record, column);
      const values = setter.wrap(text || "–", RIGHT - MARGIN - LABEL_WIDTH, VALUE);
      for (let at = 0; at < Math.max(labels.length, values.length); at++) {
        setter.write(labels[at] ?? "", MARGIN, nextLine(at === 0 ? LEADING + 4 : LEADING), LABEL);
        setter.write(values[at] ?? "", MARGIN + LABEL_WIDTH, y, text ? VALUE : LABEL);
        await yieldIfDue();
      }
    }
  }
  yield* setter.finish();
}
