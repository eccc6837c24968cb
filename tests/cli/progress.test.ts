import { expect, onTestFinished, test, vi } from "vitest";
import { progressMeter } from "../../src/cli/progress.js";

test.each([
  [true, ["Read 1 of 4 files", "Read 3 of 4 files"]],
  [false, []],
])("only a long run on a terminal shows its progress, and not for every file (%s)", (isTTY, expected) => {
  const real = process.stderr.isTTY;
  onTestFinished(() => {
    vi.restoreAllMocks();
    process.stderr.isTTY = real;
  });
  process.stderr.isTTY = isTTY;
  const now = vi.spyOn(performance, "now").mockReturnValue(0);
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  const meter = progressMeter();
  for (const [done, time] of [500, 6000, 6001, 12_000].entries()) {
    now.mockReturnValue(time);
    meter.update(done, 4);
  }
  expect(write.mock.calls.map(([text]) => text.trim())).toEqual(expected);
});
