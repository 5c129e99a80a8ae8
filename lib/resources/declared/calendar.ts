import { declareView } from "../model/declare";

/** To import is also to connect an account. */
export const calendarView = declareView({
  path: "/calendar",
  name: "pages.calendar",
  icon: "calendar",
  actions: ["read", "create", "update", "delete", "import"],
  position: 60,
});
