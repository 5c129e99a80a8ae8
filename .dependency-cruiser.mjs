// The direction of imports. docs/architecture.md gives the reasons.

/** Each list runs from the bottom up: a folder may import those before it, and none after it. */
const LAYERS = {
  "": ["lib", "components", "app"],
  "lib/": ["messages", "resources", "contracts", "(formats|client)", "server"],
  "lib/resources/": ["values", "model", "schemas", "(lists|headers)", "declared", "generated"],
  "lib/server/": ["platform", "core", "http", "features", "host", "cli"],
  "lib/server/platform/": ["(config|fair-share)", "log", "db", "embedded-postgres", "(backup|jobs)"],
  "lib/server/core/": ["access", "tables", "files", "records", "custom-fields", "history", "(trash|people)"],
  "lib/server/features/imports/": ["options", "sheet", "rows"],
  "components/": ["ui", "form", "shell", "history", "resource", "(grid|employees|trash|custom-fields)"],
  "components/grid/": ["saving", "state", "ranges", "editing", "columns", "toolbar"],
};

const forbid = (name, from, to) => ({ name, severity: "error", from, to });

const upwards = Object.entries(LAYERS).flatMap(([within, layers]) => {
  const among = (some) => ({ path: `^${within}(${some.join("|")})(/|\\.ts$)` });
  return layers.slice(0, -1).map((layer, at) => forbid("upwards", among([layer]), among(layers.slice(at + 1))));
});

const CORE_COMPONENTS = `^components/(${LAYERS["components/"].join("|")})/`;
const BROWSER = "^(components|lib/(client|contracts|resources|messages))/";
const packages = (names) => `^node_modules/(@types/)?(${names})/`;

export default {
  forbidden: [
    ...upwards,
    forbid("ring-of-files", {}, { circular: true }),
    { ...forbid("ring-of-folders", { path: "^(lib|components)/" }, { circular: true }), scope: "folder" },
    forbid(
      "feature-into-feature",
      { path: "^lib/server/features/([^/]+)/" },
      { path: "^lib/server/features/", pathNot: "^lib/server/features/$1/" },
    ),
    forbid(
      "into-a-feature's-components",
      { path: "^components/([^/]+)/" },
      { path: "^components/", pathNot: [CORE_COMPONENTS, "^components/$1/"] },
    ),
    forbid(
      "core-into-a-feature's-format",
      { path: "^lib/(server/(platform|core|http|host)|formats/(?!fhir|ical|x12))" },
      { path: "^lib/formats/(fhir|ical|x12)/" },
    ),
    forbid(
      "platform-into-records",
      { path: "^lib/server/platform/" },
      { path: "^lib/resources/", pathNot: "^lib/resources/values/" },
    ),
    forbid("browser-into-server", { path: BROWSER }, { path: ["^lib/(server|formats)/", packages("pg|@prisma")] }),
    forbid("browser-into-node", { path: `${BROWSER}|^app/` }, { dependencyTypes: ["core"] }),
    forbid("server-into-browser", { path: "^(app|lib/(server|formats))/" }, { path: "^lib/client/" }),
    forbid(
      "route-past-its-use-case",
      { path: "^app/" },
      { path: ["^lib/formats/", "^lib/server/platform/(db/|runtime)", packages("pg|@prisma")] },
    ),
    forbid(
      "framework-in-a-library",
      { path: "^lib/(resources|contracts|formats)/" },
      { path: packages("next|next-auth|react|pg|@prisma") },
    ),
    forbid("unresolved", {}, { couldNotResolve: true }),
  ],
  options: {
    // The table of routes is the one file that imports against the direction: the host calls the handlers by it.
    doNotFollow: { path: "node_modules|^lib/server/(platform/db|host)/generated" },
    tsConfig: { fileName: "tsconfig.json" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "require", "node", "default", "types"],
    },
  },
};
