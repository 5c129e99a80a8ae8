import { declareView } from "../model/declare";

export const overviewView = declareView({
  path: "/",
  name: "pages.overview",
  icon: "dashboard",
  actions: ["read"],
  position: 10,
});
