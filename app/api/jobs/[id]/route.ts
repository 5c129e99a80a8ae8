import { cancelJob, readJob } from "@/lib/server/core/jobs";
import { CANCELLED_JOB, DONE_JOB } from "@/lib/server/features/imports/openapi";
import { TAGS } from "@/lib/server/http/description";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      signedIn: true,
      answers: "document",
      describe: {
        id: "readJob",
        tag: TAGS.service,
        summary: "The progress and the outcome of an import",
        gives: DONE_JOB,
      },
    },
    ({ access, id }) => readJob(access, id),
  ),
  DELETE: endpoint(
    {
      signedIn: true,
      answers: "document",
      describe: { id: "cancelJob", tag: TAGS.service, summary: "Cancel it, unless it has ended", gives: CANCELLED_JOB },
    },
    ({ access, id }) => cancelJob(access, id),
  ),
});
