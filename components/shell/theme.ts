export const THEME_COOKIE = "muster-theme";

export const themes = ["system", "light", "dark"] as const;
type Theme = (typeof themes)[number];

export const parseTheme = (text: string | undefined): Theme => (text === "light" || text === "dark" ? text : "system");

export const currentTheme = (): Theme => parseTheme(document.documentElement.dataset.theme);

/** A cookie, so that the server sends the next page in the right colours and nothing flashes. */
export function chooseTheme(theme: string): void {
  document.documentElement.dataset.theme = theme;
  document.cookie = `${THEME_COOKIE}=${theme}; path=/; max-age=31536000; samesite=lax${location.protocol === "https:" ? "; secure" : ""}`;
}
