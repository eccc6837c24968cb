import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const RUNS = Number(process.env.RUNS ?? 5);

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs `measure` several times, and gives the median of each number that it returns. */
export function medians(measure, runs = RUNS) {
  const all = Array.from({ length: runs }, measure);
  return Object.fromEntries(Object.keys(all[0]).map((key) => [key, median(all.map((each) => each[key]))]));
}

/** Runs one of the scripts in `probes/` in a new process, and reads the JSON that it prints. */
export function probe(name, args = [], cwd = undefined) {
  const script = fileURLToPath(new URL(`probes/${name}.js`, import.meta.url));
  return JSON.parse(execFileSync(process.execPath, ["--expose-gc", script, ...args], { cwd, encoding: "utf8" }));
}

/** Prints a measurement beside its peer. One that is over its limit fails the benchmark. */
export function row(what, ours, peer, peerName, limit, unit = "ms") {
  const ratio = ours / peer;
  const verdict = limit === undefined ? "" : ` (limit ${limit}${ratio > limit ? ", OVER" : ""})`;
  const shown = (value) => `${value.toFixed(value < 10 ? 1 : 0)} ${unit}`;
  console.log(
    `| ${what} | ${shown(ours)} | ${peerName} | ${shown(peer)} | ${ratio.toFixed(ratio < 0.1 ? 3 : 2)}${verdict} |`,
  );
  if (ratio > limit) process.exitCode = 1;
}

/**
 * Measures a pair several times, and prints the median of their ratios with its range. The two are timed one after the
 * other, so a slow minute slows both.
 */
export function steadyRow(what, measure, peerName, limit, runs = 2 * RUNS + 1) {
  const pairs = Array.from({ length: runs }, measure).sort((a, b) => a.ours / a.peer - b.ours / b.peer);
  const [least, most] = [pairs[0], pairs.at(-1)].map(({ ours, peer }) => (ours / peer).toFixed(2));
  const { ours, peer } = pairs[runs >> 1];
  row(`${what} (${least} to ${most})`, ours, peer, peerName, limit);
}
