// Runs cases for run-capped.ts, and says what each came to.
import { parentPort } from "node:worker_threads";
import { Problem } from "@/lib/messages/problem";
import { amplified, mutated, randomFrom } from "./inputs";
import { KNOWN } from "./known";
import { TARGETS } from "./targets";

function inputOf({ target, seed, size, known }) {
  if (known) return KNOWN[known].text();
  const [{ samples, largest = Infinity }, random] = [TARGETS[target], randomFrom(seed)];
  if (seed === undefined) return samples[0];
  const sample = samples[random(samples.length)];
  return size ? amplified(random, sample, Math.min(size, largest * 0.9)) : mutated(random, sample);
}

function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** A hold is the time between two turns of the event loop: by the clock or in CPU time, whichever is less. */
function watchHolds() {
  let [last, longest] = [{ cpu: cpuMs(), wall: performance.now() }, 0];
  function note() {
    const now = { cpu: cpuMs(), wall: performance.now() };
    [last, longest] = [now, Math.max(longest, Math.min(now.cpu - last.cpu, now.wall - last.wall))];
    return Math.round(longest);
  }
  const timer = setInterval(note, 1);
  return () => (clearInterval(timer), note());
}

parentPort.on("message", async (fuzzCase) => {
  const text = inputOf(fuzzCase);
  const { run, refusal } = TARGETS[fuzzCase.target];
  if (fuzzCase.isShown) console.log(text.replace(/([^]{1,200}?)\1{20}\1*/g, "⟦$1⟧…").slice(0, 3_000));
  Buffer.byteLength(text);
  const [start, stop] = [cpuMs(), watchHolds()];
  const result = {};
  try {
    await run(text);
  } catch (error) {
    if (error instanceof Problem && (error.status < 500 || error.status === refusal)) result.refusal = error.message;
    else result.fault = String(error?.stack ?? error).slice(0, 600);
  }
  parentPort.postMessage({ ...result, heldMs: stop(), cpuMs: Math.round(cpuMs() - start) });
});
parentPort.postMessage("ready");
