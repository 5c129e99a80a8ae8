import type { Input, Negotiation, Table } from "@/lib/formats/base/formatter";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { nounsOf, type Resource } from "@/lib/resources/model/resource";
import { findResource } from "@/lib/resources/registry";
import { limits } from "@/lib/resources/values/limits";
import type { Access } from "../core/access/access";
import type { Precondition } from "../core/draft";
import { isDisabled } from "../core/feature";
import { noPhotos } from "../core/files/photos";
import { readBody, readUploaded } from "./body";
import { clientOf, type Client } from "./client";
import { readIfMatch } from "./entity-tags";
import { EXTENSION, negotiationOf, preferenceIn } from "./negotiation";
import { readPhotoForm } from "./photo-form";

export type RouteParameters = Partial<Record<string, string | string[]>>;

export const noSuchRoute = (): Problem => new Problem(404, message("http.noSuchRoute"));

/** What a handler may ask of its request. Each part is read, and refused if it is wrong, only when it is asked for. */
export class RequestContext<Query = undefined> {
  readonly url: URL;
  /** `Accept`, and the extension as in `/api/employees/7.json`. */
  readonly negotiation: Negotiation;
  /** Whether the format chosen for a list makes it an export. */
  asFile = false;
  caller: Access | undefined;
  query = undefined as Query;

  constructor(
    readonly request: Request,
    private readonly parameters: RouteParameters,
  ) {
    this.url = new URL(request.url);
    this.negotiation = negotiationOf(request.method, this.url, request.headers.get("accept"));
  }

  get access(): Access {
    if (!this.caller) throw new Error("A public handler has no caller.");
    return this.caller;
  }

  get resource(): Resource {
    const name = this.segment("resource");
    const resource = findResource(name, this.caller?.catalog);
    if (!resource || isDisabled(resource.view))
      throw new Problem(404, message("http.noSuchResource", { name: quote(name) }));
    if (resource.isReadOnly && !["GET", "HEAD"].includes(this.request.method)) {
      throw new Problem(405, message("http.readOnlyResource", nounsOf(resource)), {}, { Allow: "GET, HEAD, OPTIONS" });
    }
    return resource;
  }

  requireEnabled(): void {
    // The host has refused a path that cannot be decoded.
    if (isDisabled(decodeURIComponent(this.url.pathname))) throw noSuchRoute();
  }

  get id(): number {
    return this.idIn("id");
  }

  get client(): Client {
    return clientOf(this.request.headers);
  }

  readonly idIn = (name: string): number => {
    const text = this.segment(name);
    if (/^\d+$/.test(text) && Number(text) <= limits.id) return Number(text);
    throw new Problem(400, message("http.invalidId", { text: quote(text), max: limits.id }));
  };

  get ifMatch(): Precondition["ifMatch"] {
    return readIfMatch(this.request.headers.get("if-match"));
  }

  readonly body = (limit: number = limits.recordBytes): Promise<unknown> => readBody("document", this.request, limit);

  readonly record = (): Promise<unknown> => readBody("record", this.request, limits.recordBytes, this.resource);

  /** A person may come as a form, together with a photo. */
  readonly newRecord = async (): Promise<{ input: unknown; jpeg?: Buffer }> =>
    this.resource.isPerson && /^multipart\/form-data/i.test(this.request.headers.get("content-type") ?? "")
      ? readPhotoForm(this.request, this.resource)
      : { input: await this.record() };

  readonly photo = (): Promise<Buffer> => {
    if (!this.resource.isPerson) throw noPhotos(this.resource);
    return readBody("photo", this.request, limits.photoBytes, this.resource);
  };

  readonly upload = ({
    encoding,
    sheet,
    usual,
  }: Pick<Input, "sheet" | "usual"> & { encoding?: string | undefined }): Promise<Table> =>
    readUploaded(this.request, this.resource, { charset: encoding, sheet, usual });

  get prefersAsync(): boolean {
    return preferenceIn(this.request.headers, "respond-async") !== undefined;
  }

  readonly segment = (name: string): string => {
    const text = String(this.parameters[name]);
    return this.url.pathname.endsWith(`/${text}`) ? text.replace(EXTENSION, "") : text;
  };
}
