import { test } from "vitest";
import { handle } from "../support/memory-host";
import { ORIGIN, runMuster } from "../support/muster-in-memory";
import { expectWorkingApi } from "../support/scenarios";

runMuster();

test("the API works with no port", () => expectWorkingApi(handle, ORIGIN));
