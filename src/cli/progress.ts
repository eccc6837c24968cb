/** Shows on stderr how far a run has got, once it has proved to be a long one. */
export function progressMeter(): { update: (done: number, total: number) => void; clear: () => void } {
  const { stderr } = process;
  const [delay, interval] = stderr.isTTY ? [1000, 100] : [5000, 5000];
  let due = performance.now() + delay;
  let isShown = false;
  return {
    update(done, total) {
      if (performance.now() < due) return;
      due = performance.now() + interval;
      isShown = true;
      stderr.write(stderr.isTTY ? `\rRead ${done} of ${total} files` : `Read ${done} of ${total} files\n`);
    },
    clear() {
      if (isShown && stderr.isTTY) stderr.write("\r\u001b[K");
    },
  };
}
