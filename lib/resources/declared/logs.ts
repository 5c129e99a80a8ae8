import { declareView } from "../model/declare";

export const logsView = declareView({
  path: "/admin/logs",
  name: "pages.logs",
  icon: "activity",
  actions: ["read", "export"],
  under: "/admin",
  position: 40,
});
