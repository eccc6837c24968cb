import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const RUNS = Number(process.env.RUNS ?? 5);

/** Runs `measure` several times, and gives all the values of each number that it returns. */
export function samples(measure, runs = RUNS) {
  const all = Array.from({ length: runs }, measure);
  return Object.fromEntries(Object.keys(all[0]).map((key) => [key, all.map((each) => each[key])]));
}

/** Runs one of the scripts in `probes/` in a new process, and reads the JSON that it prints. */
export function probe(name, args = [], cwd = undefined) {
  const script = fileURLToPath(new URL(`probes/${name}.js`, import.meta.url));
  return JSON.parse(execFileSync(process.execPath, ["--expose-gc", script, ...args], { cwd, encoding: "utf8" }));
}

/**
 * Prints the median and the range of the ratios between some runs and their peer's. The two of a pair were timed
 * together, so a slow minute slowed both. A median that is over its limit fails the benchmark.
 */
export function row(what, ours, peers, peerName, limit, unit = "ms") {
  const pairs = ours.map((own, index) => ({ own, peer: peers[index], ratio: own / peers[index] }));
  const { own, peer, ratio } = pairs.sort((a, b) => a.ratio - b.ratio)[pairs.length >> 1];
  const [middle, least, most] = [ratio, pairs[0].ratio, pairs.at(-1).ratio].map((each) =>
    each.toFixed(each < 0.1 ? 3 : 2),
  );
  const verdict = limit === undefined ? "" : `${limit}${ratio > limit ? ", OVER" : ""}`;
  const shown = (value) => `${value.toFixed(value < 10 ? 1 : 0)} ${unit}`;
  console.log(
    `| ${what} | ${shown(own)} | ${peerName} | ${shown(peer)} | ${middle} | ${least} to ${most} | ${verdict} |`,
  );
  if (ratio > limit) process.exitCode = 1;
}

/** A row with more runs, for a ratio that is near its limit. */
export function steadyRow(what, measure, peerName, limit, runs = 2 * RUNS + 1) {
  const { ours, peer } = samples(measure, runs);
  row(what, ours, peer, peerName, limit);
}
