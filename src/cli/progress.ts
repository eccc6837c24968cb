const FIRST_DELAY_MS = 1000;
const INTERVAL_MS = 100;

/** Shows on stderr how far a run has got, once it has proved to be a long one. A log gets none of it. */
export function progressMeter(): { update: (done: number, total: number) => void; clear: () => void } {
  const { stderr } = process;
  let nextUpdateAt = stderr.isTTY ? performance.now() + FIRST_DELAY_MS : Infinity;
  let isShown = false;
  return {
    update(done, total) {
      if (performance.now() < nextUpdateAt) return;
      nextUpdateAt = performance.now() + INTERVAL_MS;
      isShown = true;
      stderr.write(`\rRead ${done} of ${total} files`);
    },
    clear() {
      const eraseLine = "\r\u001b[K";
      if (isShown) stderr.write(eraseLine);
    },
  };
}
