import { useRef, useState } from "react";
import { api, request } from "@/lib/client/api";
import { saveAs } from "@/lib/client/download";
import { reportIn, type ImportReport, type RefusedReport } from "@/lib/contracts/import-report";
import type { JobState, Progress } from "@/lib/contracts/job";
import { messageOf, Problem } from "@/lib/messages/problem";
import { message, t, type Message } from "@/lib/messages/translate";
import type { Resource } from "@/lib/resources/model/resource";
import { limits, MEGABYTE } from "@/lib/resources/values/limits";

export interface Choices {
  file: File;
  /** The user's corrections: a field for a header, or the empty string to ignore it. */
  map: Record<string, string>;
  /** The type of the custom field to make for a header. */
  keep: Record<string, string>;
  /** What to do with a possible duplicate, by its row. */
  duplicate: Record<string, string>;
  /** The API's own: `dateOrder`, `sheet`, `onClash` and so on. */
  options: Record<string, string>;
}

export interface ImportState {
  choices?: Choices;
  busy?: { kind: "checking" | "importing"; progress?: Progress | null };
  /** The last dry run's, or that of a real run. */
  report?: RefusedReport;
  failure?: Problem;
}

interface Import extends ImportState {
  /** A dry run, which shows what importing would do. */
  check: (choices: Choices) => void;
  run: (options: { skipInvalid: boolean }) => void;
  cancel: () => void;
  downloadRejected: () => Promise<void>;
}

/** A smaller file is checked sooner than a job could report on it. */
const CHECKED_AS_JOB = MEGABYTE;
const WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const POLL_MS = 250;

const failed = (reason: string): Message => message("import-page.failed", { reason });

function requestOf(
  { file, options, ...keyed }: Choices,
  flags: Record<string, boolean> = {},
): { search: string; body: FormData } {
  const query = new URLSearchParams(Object.entries(options).filter(([, value]) => value !== ""));
  for (const [name, isOn] of Object.entries(flags)) query.set(name, String(isOn));
  for (const [name, chosen] of Object.entries(keyed))
    for (const [key, value] of Object.entries(chosen)) query.set(`${name}[${key}]`, value);
  const body = new FormData();
  body.set("file", file);
  return { search: query.toString(), body };
}

/** Follows a job to its end. Cancelling may come too late, and the outcome then says that it was done. */
async function outcomeOf(
  first: JobState<ImportReport>,
  signal: AbortSignal,
  onProgress: (progress: Progress | null) => void,
): Promise<ImportReport | undefined> {
  for (let job = first; ;) {
    if (job.problem) throw new Problem(job.problem.status, failed(job.problem.detail), job.problem);
    if (job.status === "done" || job.status === "cancelled") return job.report;
    if (!signal.aborted) onProgress(job.progress);
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    // The job goes on while the server is away, so a failed look is no outcome.
    job = await api<typeof job>(signal.aborted ? "DELETE" : "GET", `jobs/${job.id}`).then(
      ({ data }) => data,
      (error: unknown) =>
        error instanceof Problem && (error.status === 0 || error.status > 500) ? job : Promise.reject(error as Error),
    );
  }
}

export function useImport(resource: Resource, onImported: (report: ImportReport) => void): Import {
  const [state, setState] = useState<ImportState>({});
  const running = useRef<AbortController>(null);

  async function send(choices: Choices, flags: { dryRun: boolean; skipInvalid: boolean }): Promise<void> {
    running.current?.abort();
    const controller = (running.current = new AbortController());
    const { signal } = controller;
    const show = (next: ImportState): void => {
      if (running.current === controller) setState({ choices, ...next });
    };
    const report = choices.file === state.choices?.file ? state.report : undefined;
    const kind = flags.dryRun ? "checking" : "importing";
    /** A profile for the file's headers is tried at once, unless the user has chosen one or none. */
    function showOrUseProfile(checked: RefusedReport | undefined): void {
      const profile = flags.dryRun && choices.options.profile === undefined && checked?.profiles[0]?.name;
      if (!profile) show({ report: checked });
      else if (running.current === controller)
        void send({ ...choices, options: { ...choices.options, profile } }, flags);
    }
    try {
      if (choices.file.size > limits.importBytes)
        throw new Problem(0, message("import-page.file.tooLarge", { megabytes: limits.importBytes / MEGABYTE }));
      show({ report, busy: { kind } });
      const { search, body } = requestOf(choices, { ...flags, preview: true });
      const headers = flags.dryRun && choices.file.size < CHECKED_AS_JOB ? undefined : { Prefer: "respond-async" };
      // Once a real run is on its way it is cancelled as a job, which gives a sure answer.
      const { data } = await api<ImportReport | JobState<ImportReport>>("POST", `${resource.name}/import?${search}`, {
        body,
        headers,
        signal: flags.dryRun ? signal : undefined,
      });
      const outcome =
        "status" in data
          ? await outcomeOf(data, signal, (progress) => show({ report, busy: { kind, progress } }))
          : data;
      showOrUseProfile(outcome ?? report);
      if (outcome && !flags.dryRun) onImported(outcome);
    } catch (error) {
      const refused = reportIn(error);
      if (flags.dryRun && signal.aborted) return;
      if (refused) return showOrUseProfile(refused);
      // With the last report, the choice that was refused can be taken back.
      const failure = error instanceof Problem ? error : new Problem(0, failed(messageOf(error)));
      show({ failure, report: failure.members.question ? undefined : report });
    }
  }

  return {
    ...state,
    check: (choices) => void send(choices, { dryRun: true, skipInvalid: true }),
    run: ({ skipInvalid }) => state.choices && void send(state.choices, { dryRun: false, skipInvalid }),
    cancel() {
      running.current?.abort();
      if (state.busy?.kind === "importing")
        return setState({
          ...state,
          busy: { kind: "importing", progress: { step: t("import-page.status.cancelling") } },
        });
      running.current = null;
      setState({});
    },
    async downloadRejected() {
      if (!state.choices) return;
      const { search, body } = requestOf(state.choices);
      const extension = state.report?.detected.format === "csv" ? "csv" : "xlsx";
      const response = await request("POST", `${resource.name}/import/rejected?${search}`, {
        body,
        headers: { Accept: extension === "csv" ? "text/csv" : WORKBOOK },
      });
      const address = URL.createObjectURL(await response.blob());
      saveAs(address, `${state.choices.file.name.replace(/\.\w+$/, "")}-rejected.${extension}`);
      setTimeout(() => URL.revokeObjectURL(address), 60_000);
    },
  };
}
