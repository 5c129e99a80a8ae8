import { StandardFieldsButton } from "@/components/custom-fields/standard-fields-button";
import { DuplicatesLink, MergeSelected } from "@/components/duplicates/grid-tools";
import { ListPage } from "@/components/grid/list-page";
import { StatusBadge } from "@/components/identity/users/status-badge";
import { isMergeable } from "@/lib/contracts/duplicates";
import { customFields } from "@/lib/resources/declared/custom-fields";
import { users } from "@/lib/resources/declared/users";
import { parseGridQuery, withDefaultSort } from "@/lib/resources/lists/grid-query";
import { formatListQuery } from "@/lib/resources/lists/list-query";
import { listRecords } from "@/lib/server/core/records/list-records";
import { readColumnLayout } from "@/lib/server/features/saved-lists/column-layouts";
import { readSavedLists } from "@/lib/server/features/saved-lists/saved-lists";
import { page, pageTitle } from "@/lib/server/http/pages/page";

export const generateMetadata = pageTitle((resource) => resource.plural);

export default page({ action: "read" }, async ({ access, resource, url }) => {
  const query = withDefaultSort(parseGridQuery(url.searchParams, resource).query, resource);
  // If this fails, the grid asks again and shows the reason.
  const firstPage = listRecords(access, resource, query).catch(() => undefined);
  return (
    <ListPage
      key={resource.name}
      resourceName={resource.name}
      NameMark={resource.name === users.name ? StatusBadge : undefined}
      {...(isMergeable(resource.name) && { otherLists: <DuplicatesLink />, SelectionTool: MergeSelected })}
      abilities={access.abilities(resource)}
      layout={await readColumnLayout(access, resource)}
      savedLists={await readSavedLists(access, resource)}
      preloaded={{ search: formatListQuery(query).toString(), page: await firstPage }}
    >
      {resource.name === customFields.name && access.can(resource.view, "create") && <StandardFieldsButton />}
    </ListPage>
  );
});
