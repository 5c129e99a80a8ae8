// The pages and headings of the core that are no resource's.
import { declareView } from "../model/declare";
import { INTEGRATIONS } from "../model/view";

export const historyView = declareView({
  path: "/history",
  name: "pages.history",
  icon: "history",
  actions: ["read"],
  position: 100,
});

/** To delete from the trash is to erase for good. */
export const trashView = declareView({
  path: "/trash",
  name: "pages.trash",
  icon: "trash",
  actions: ["read", "delete"],
  position: 110,
});

export const integrationsView = declareView({
  path: INTEGRATIONS,
  name: "pages.integrations",
  actions: [],
  position: 200,
});

export const administrationView = declareView({
  path: "/admin",
  name: "pages.administration",
  actions: [],
  position: 300,
});
