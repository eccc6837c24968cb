const DELAY = 1000;
const INTERVAL = 100;

/** Shows on stderr how far a run has got, once it has proved to be a long one. A log gets none of it. */
export function progressMeter(): { update: (done: number, total: number) => void; clear: () => void } {
  const { stderr } = process;
  let due = stderr.isTTY ? performance.now() + DELAY : Infinity;
  let isShown = false;
  return {
    update(done, total) {
      if (performance.now() < due) return;
      due = performance.now() + INTERVAL;
      isShown = true;
      stderr.write(`\rRead ${done} of ${total} files`);
    },
    clear() {
      if (isShown) stderr.write("\r\u001b[K");
    },
  };
}
