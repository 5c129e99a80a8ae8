import { useEffect } from "react";
import { t } from "@/lib/messages/translate";

const confirmLeaving = (): boolean => confirm(t("form.leaveUnsaved"));

let holders = 0;
/** One departure may pass several checks, the last of them the browser's own. A yes holds until the user does something else. */
let hasAgreed = false;

/** Asks if anything is unsaved, on the page or in a dialog. A script calls it before it leads the user to another page. */
export function mayLeave(): boolean {
  if (holders === 0) return !document.querySelector('[data-unsaved="true"]') || confirmLeaving();
  return (hasAgreed ||= confirmLeaving());
}

const leaves = (address: string): boolean => new URL(address).pathname !== location.pathname;

/** Not so a link to a mail program, to a download or to another tab. */
function replacesPage({ target, ctrlKey, metaKey, shiftKey }: MouseEvent): boolean {
  const link = target instanceof Element ? target.closest("a") : null;
  if (!link?.protocol.startsWith("http") || link.target === "_blank" || link.hasAttribute("download")) return false;
  return !ctrlKey && !metaKey && !shiftKey && leaves(link.href);
}

/** Asks before unsaved changes are left behind: by closing the tab, by a link, by the browser's Back, or by `mayLeave`. */
export function useLeaveWarning(hasUnsavedChanges: boolean): void {
  useEffect(() => {
    if (!hasUnsavedChanges) return;
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    holders++;

    for (const type of ["keydown", "pointerdown", "input"]) addEventListener(type, () => (hasAgreed = false), options);
    addEventListener("beforeunload", (event) => hasAgreed || event.preventDefault(), options);
    addEventListener(
      "click",
      (event) => {
        if (!replacesPage(event) || mayLeave()) return;
        event.preventDefault();
        event.stopPropagation();
      },
      options,
    );
    // Back within the portal unloads nothing. Only browsers with the Navigation API let a page stop it.
    if ("navigation" in window) {
      navigation.addEventListener(
        "navigate",
        (event) => {
          const { navigationType, cancelable, destination } = event;
          const goesBack = navigationType === "traverse" && cancelable && destination.sameDocument;
          if (goesBack && leaves(destination.url) && !mayLeave()) event.preventDefault();
        },
        options,
      );
    }
    return () => {
      listening.abort();
      holders--;
      hasAgreed = false;
    };
  }, [hasUnsavedChanges]);
}
