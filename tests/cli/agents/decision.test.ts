import { expect, test } from "vitest";
import { decide, repeatedAnswerTo } from "../../../src/cli/agents/decision.js";

const stopAfter = (times, round = times) => ({ record: { times }, round, key: "now" });
const ALL = { faults: "Finish it.", evasions: "Put it back.", summary: "What happened." };
const NO_FAULTS = { ...ALL, faults: undefined };
const NO_EVASIONS = { ...ALL, evasions: undefined };
const MAY_STOP = { toUser: "What happened." };

test.each([
  ["a first stop with faults", stopAfter(0), ALL, { sentBackFor: "faults", toAgent: "Finish it." }],
  [
    "a first stop that hides older items",
    stopAfter(0),
    NO_FAULTS,
    { sentBackFor: "evasions", toAgent: "Put it back." },
  ],
  ["a first stop with marked work", stopAfter(0), { summary: "What happened." }, MAY_STOP],
  ["a second stop that hides an item", stopAfter(1), ALL, { sentBackFor: "evasions", toAgent: "Put it back." }],
  ["a second stop with the faults left", stopAfter(1), NO_EVASIONS, MAY_STOP],
  ["a third stop", stopAfter(2), ALL, MAY_STOP],
  ["a first stop without a record", { round: 0 }, ALL, { sentBackFor: "faults", toAgent: "Finish it." }],
  ["a later stop without a record", { round: 1 }, ALL, MAY_STOP],
  ["a stop without a record or a count", {}, ALL, MAY_STOP],
])("%s", (_, stop, words, decision) => {
  expect(decide(stop, words, false)).toEqual(decision);
});

test("the user hears of older items before new faults replace them", () => {
  expect(decide(stopAfter(0), ALL, true)).toMatchObject({ toAgent: "Finish it.", toUser: "What happened." });
});

test.each([
  ["the same round and files", 1, "then", { toAgent: "Finish it." }],
  ["other files", 1, "now", undefined],
  ["no count of rounds", undefined, "then", undefined],
])("a stop is answered as before only with %s", (_, round, key, answer) => {
  const record = { times: 1, last: { key: "then", message: "Finish it." } };
  expect(repeatedAnswerTo({ record, round, key })).toEqual(answer);
});
