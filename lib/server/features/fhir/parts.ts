import { listOrNone } from "./answer";
import { objectOrNone, type Entity, type SystemValue } from "./elements";

type Members = Record<string, unknown>;

/** Some elements of a resource, which are withheld or locked together. */
export interface Part {
  path: string;
  /** Removes them, and gives them if there were any. */
  take: (resource: Entity) => object | undefined;
  put: (resource: Entity, taken: object) => void;
}

function takeMembers(owner: Members, names: string[]): Members | undefined {
  const taken: Members = {};
  for (const name of names.flatMap((one) => [one, `_${one}`])) {
    if (owner[name] !== undefined) [taken[name], owner[name]] = [owner[name], undefined];
  }
  return objectOrNone(taken);
}

export const elements = (...names: [string, ...string[]]): Part => ({
  path: names[0],
  take: (resource) => takeMembers(resource, names),
  put: Object.assign,
});

export const periodPart = (edge: "start" | "end"): Part => ({
  path: `period.${edge}`,
  take(resource) {
    const taken = takeMembers(resource.period ?? {}, [edge]);
    resource.period = objectOrNone({ ...resource.period });
    return taken;
  },
  put: (resource, taken) => (resource.period = { ...resource.period, ...taken }),
});

/** A contact point of no clear kind could be either an email or a phone number, so it goes with both. */
export const telecomExcept = (...systems: string[]): Part => ({
  path: "telecom",
  take(resource) {
    const { telecom = [] } = resource;
    const stays = ({ system = "" }: SystemValue): boolean => systems.includes(system);
    resource.telecom = listOrNone(telecom.filter(stays));
    return listOrNone(telecom.filter((item) => !stays(item)));
  },
  put: (resource, taken) => (resource.telecom = [...(resource.telecom ?? []), ...(taken as SystemValue[])]),
});

/** These can say anything, so they are withheld where any field is hidden. */
export const FREE_FORM = ["text", "contained", "extension", "modifierExtension"] as const;
