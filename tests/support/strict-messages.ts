// Muster logs a message that cannot be found or formatted, and shows its key. In a test, that is a failure.
import { IntlError } from "use-intl/core";

const logError = (console.error.original ?? console.error).bind(console);
console.error = Object.assign(
  (...parts) => {
    if (parts[0] instanceof IntlError) throw parts[0];
    logError(...parts);
  },
  { original: logError },
);
