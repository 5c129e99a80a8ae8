import { enabledFeatures } from "../core/feature";
import { startJobRunner } from "../platform/jobs/job-runner";
import { repeat } from "../platform/jobs/periodic-tasks";

/** Starts the features' job runners and periodic tasks. Gives the function that stops them. */
export function startBackgroundWork(): () => Promise<void> {
  const stopping = new AbortController();
  const handlers = enabledFeatures().flatMap(({ jobs = {} }) => Object.entries(jobs));
  const stopJobs = handlers.map(([kind, handler]) => startJobRunner(kind, handler));
  const tasks = enabledFeatures().flatMap(({ periodicTasks = [] }) => periodicTasks);
  const running = tasks.map((task) => repeat(task, stopping.signal));
  return async () => {
    stopping.abort();
    await Promise.all([...stopJobs.map((stop) => stop()), ...running]);
  };
}
