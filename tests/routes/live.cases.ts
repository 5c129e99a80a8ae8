import { expect } from "vitest";
import { SIGNED_IN, type Case } from "./cases";

const afterwards = ({ headers }) => expect(headers.get("content-type")).toContain("text/event-stream");

// By HEAD, since the answer to a GET never ends.
export const cases: Case[] = [{ route: "HEAD /api/live", who: SIGNED_IN, arrange: () => ({ afterwards }) }];
