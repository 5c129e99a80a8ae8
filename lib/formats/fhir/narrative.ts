// A narrative is XHTML that other systems show, and it is written into Muster's XML as it is. So it is checked strictly.
import { SaxesParser } from "saxes";
import { messageOf } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import type { ElementFault } from "./definitions";

export const XHTML_NAMESPACE = "http://www.w3.org/1999/xhtml";

const DEEPEST = 100;

/** As the invariant txt-1 has them. */
const ELEMENTS = new Set(
  `a abbr acronym address area b bdo big blockquote br caption cite code col colgroup dd dfn div dl dt em h1 h2 h3 h4 h5 h6
   hr i img kbd li map ol p pre q samp small span strong sub sup table tbody td tfoot th thead tr tt ul var`.split(
    /\s+/,
  ),
);
const ATTRIBUTES = new Set(
  `abbr accesskey align alt axis bgcolor border cellhalign cellpadding cellspacing cellvalign char charoff charset cite class
   colspan compact coords dir frame headers height href hreflang hspace id lang longdesc name nowrap rel rev rowspan rules
   scope shape span src start style summary tabindex title type usemap valign value vspace width xml:lang xmlns`.split(
    /\s+/,
  ),
);

const tooDeep: ElementFault = (path) => message("fhir-format.narrative.tooDeep", { path, limit: DEEPEST });

export function narrativeFault(xhtml: string): ElementFault | undefined {
  const parser = new SaxesParser({ xmlns: true });
  let fault: ElementFault | undefined = /^<div[\s>]/.test(xhtml.trimStart())
    ? undefined
    : (path) => message("fhir-format.narrative.notOneDiv", { path });
  let depth = 0;
  parser.on("closetag", () => depth--);
  parser.on("opentag", ({ name, uri, attributes }) => {
    // The parser looks for each element's namespace through all that are open.
    if (++depth > DEEPEST) {
      fault ??= tooDeep;
      throw new Error("The parser is stopped.");
    }
    if (uri !== XHTML_NAMESPACE)
      fault ??= (path) => message("fhir-format.narrative.namespace", { path, namespace: XHTML_NAMESPACE });
    if (!ELEMENTS.has(name)) fault ??= (path) => message("fhir-format.narrative.element", { path, name });
    for (const attribute of Object.values(attributes)) {
      if (!ATTRIBUTES.has(attribute.name))
        fault ??= (path) => message("fhir-format.narrative.attribute", { path, name: attribute.name });
      if (/^(?:javascript|vbscript):/i.test(attribute.value.replace(/\s/g, "")))
        fault ??= (path) => message("fhir-format.narrative.script", { path });
    }
  });
  parser.on(
    "processinginstruction",
    () => (fault ??= (path) => message("fhir-format.narrative.instruction", { path })),
  );
  try {
    parser.write(xhtml).close();
  } catch (error) {
    fault ??= (path) =>
      message("fhir-format.narrative.malformed", { path, cause: messageOf(error).replace(/\.$/, "") });
  }
  return fault;
}
