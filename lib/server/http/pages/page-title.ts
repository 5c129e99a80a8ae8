import type { Metadata } from "next";
import type { Resource } from "@/lib/resources/model/resource";
import { resourceOfPage } from "@/lib/resources/registry";
import type { PageProps } from "./page";

/** A `generateMetadata` for a resource's page. It runs before the permission is checked, so it shows no record. */
export function pageTitle(titleFor: (resource: Resource) => string): (props: PageProps) => Promise<Metadata> {
  return async ({ params }) => {
    const resource = resourceOfPage(String((await params).resource));
    return { title: resource ? titleFor(resource) : "Not found" };
  };
}
