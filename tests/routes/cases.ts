// Who may use each route and page, and a real request that shows it to work. Each `*.cases.ts` beside this has a feature's
// cases, and goes with that feature. They are written apart from the routes' own declarations, so that they check them.
import { flattenViews } from "@/lib/resources/views";

/**
 * The scoped role reads and updates the employees of one department, and does not see their birth dates. The last has
 * every permission but the one that the case `needs`.
 */
// prettier-ignore
export const EVERYONE = ["anonymous", "inactive user", "no role", "inactive role", "Viewer", "scoped", "Editor", "Administrator", "all but"];
export const SIGNED_IN = EVERYONE.slice(2);
export const views = flattenViews();

/** Those who hold an action on a View. */
export function holdersOf(view, action) {
  const isStaff = !view.startsWith("/admin");
  const holds = {
    Viewer: isStaff && action === "read",
    scoped: view === "/employees" && ["read", "update"].includes(action),
    Editor: isStaff && !(view === "/trash" && action === "delete"),
    Administrator: true,
  };
  const exists = views.find(({ path }) => path === view).actions.includes(action);
  return Object.keys(holds).filter((name) => exists && holds[name]);
}

export interface Case {
  /** As `METHOD /path`, with the path as in `app`. */
  route: string;
  /** Fills `[resource]`. */
  resource?: { name: string; isReadOnly?: boolean };
  /** The permission that lets one in. Without it, `who` names the visitors. */
  needs?: [view: string, action: string];
  who?: string[];
  /** What those get who are let in. The default is 200. */
  status?: number;
  /** The visitors who are refused with another status than 401 when signed out and 403 when signed in. */
  refusal?: Record<string, number>;
  /** Of a page: its title. */
  title?: string;
  /** Of a page: it comes without its heading, which its script draws. */
  isDrawnInBrowser?: boolean;
  /** Makes what the request needs, anew for each visitor who is let in. */
  arrange?: (world, visitor) => Arranged | Promise<Arranged>;
}

interface Arranged {
  /** Fills the path's other brackets. */
  at?: Record<string, unknown>;
  query?: string;
  /** JSON, unless it has a `type`. */
  body?: unknown;
  type?: string;
  /** What the answer has: some members of its JSON, or a part of its text. */
  gives?: object | string;
  /** Where it sends the visitor on to, in place of a page. */
  leadsTo?: string;
  /** Looks at what it did, or tidies up. */
  afterwards?: (answer) => unknown;
}

/** A resource that can only be read takes no other method, from anyone. */
function heedingReadOnly(one: Case): Case {
  const { route, resource } = one;
  if (!resource?.isReadOnly || route.startsWith("GET")) return one;
  return { route, resource, who: SIGNED_IN, status: 405, arrange: () => ({ at: { id: 1, list: "a" }, body: {} }) };
}

/** A file exports `cases`, and may export `start`, which gives the `settings` that they need and a way to `stop`. */
const features = Object.values(import.meta.glob("./*.cases.ts"));

export async function loadCases() {
  const files = await Promise.all(features.map((load) => load()));
  const cases = files.flatMap((file) => file.cases).map(heedingReadOnly);
  const named = cases.map((one) => [one.route.replace("[resource]", one.resource?.name), one]);
  const isOfApi = ([, { route }]) => /^\w+ \/(api|fhir)\b/.test(route);
  return {
    routes: [...new Set(cases.map(({ route }) => route.replace("HEAD", "GET")))].sort(),
    ofApi: named.filter(isOfApi),
    ofPages: named.filter((entry) => !isOfApi(entry)),
    async start() {
      const started = await Promise.all(files.map((file) => file.start?.() ?? {}));
      return {
        settings: Object.assign({}, ...started.map(({ settings }) => settings)),
        stop: () => Promise.all(started.map(({ stop }) => stop?.())),
      };
    },
  };
}
