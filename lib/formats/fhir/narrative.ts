// A narrative is XHTML that other systems show, and it is written into Muster's XML as it is. So it is checked strictly.
import { SaxesParser } from "saxes";
import { messageOf } from "@/lib/messages/problem";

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

export function narrativeFault(xhtml: string): string | undefined {
  const parser = new SaxesParser({ xmlns: true });
  let fault = /^<div[\s>]/.test(xhtml.trimStart()) ? undefined : "must be one <div> element";
  let depth = 0;
  parser.on("closetag", () => depth--);
  parser.on("opentag", ({ name, uri, attributes }) => {
    // The parser looks for each element's namespace through all that are open.
    if (++depth > DEEPEST) throw new Error((fault ??= `is nested deeper than the limit of ${DEEPEST} levels`));
    if (uri !== XHTML_NAMESPACE) fault ??= `must have xmlns="${XHTML_NAMESPACE}"`;
    if (!ELEMENTS.has(name)) fault ??= `may not have the element <${name}>`;
    for (const attribute of Object.values(attributes)) {
      if (!ATTRIBUTES.has(attribute.name)) fault ??= `may not have the attribute ${attribute.name}`;
      if (/^(?:javascript|vbscript):/i.test(attribute.value.replace(/\s/g, ""))) fault ??= "may not have a script";
    }
  });
  parser.on("processinginstruction", () => (fault ??= "may not have a processing instruction"));
  try {
    parser.write(xhtml).close();
  } catch (error) {
    fault ??= `is not well-formed XHTML: ${messageOf(error).replace(/\.$/, "")}`;
  }
  return fault;
}
