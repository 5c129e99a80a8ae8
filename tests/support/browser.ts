export const launchOptions = {
  executablePath: process.env.CHROMIUM_PATH,
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
};

/** An ordinary Firefox, such as Debian's, which Playwright drives by WebDriver BiDi. */
export const firefox = {
  browserName: "firefox",
  channel: "moz-firefox",
  launchOptions: { executablePath: process.env.FIREFOX_PATH },
};

/** Playwright sets each context's colour scheme by a command that Firefox ESR 153 does not have, and offers no way not to. */
export function withoutColourScheme(browser) {
  const session = browser._connection.toImpl(browser)._browserSession;
  const send = session.send.bind(session);
  session.send = (command, ...rest) =>
    command === "emulation.setMediaFeaturesOverride" ? Promise.resolve({}) : send(command, ...rest);
  return browser;
}

/** In Firefox, Playwright fills an input by setting its value, which React takes for its own doing. This types it instead. */
export function fillByTyping() {
  const insert = (text) => void document.execCommand("insertText", false, text);
  Object.defineProperty(window, "__pw_bidiInsertText", { get: () => insert, set() {} });
}
