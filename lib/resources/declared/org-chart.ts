import { declareView } from "../model/declare";

export const orgChartView = declareView({
  path: "/org-chart",
  name: "pages.orgChart",
  icon: "network",
  actions: ["read"],
  position: 50,
});
