import { isFolder } from "../../project/files/paths.js";
import { commonFolderOf, worktreesOf } from "../../project/git/checkout.js";
import { Origins, pastOf } from "../../project/git/origins.js";
import { isSameState, takeSnapshot, type Snapshot } from "../../project/git/snapshot.js";
import { checkoutsOf, type Checkout } from "./checkouts.js";
import { withCopies } from "./copies.js";
import type { AgentEvent, Answer } from "./events.js";
import { readTurn, topsOfOthers, turnFileOf, writeTurn, type TurnRecord, type Watched } from "./records.js";
import type { HookOptions, Review } from "./review.js";

/** Follows one turn, from the user's request to the agent's stop. The agent is sent back at most twice. */
export async function answerTo(event: AgentEvent, options: HookOptions): Promise<Answer> {
  if (event.kind === "other") return {};
  const turn = new Turn(event, options);
  const { toAgent, toUser } = await (event.kind === "prompt" ? turn.onPrompt() : turn.onStop());
  return { toAgent, toUser: [...turn.warnings, ...(toUser ? [toUser] : [])].join("\n") || undefined };
}

class Turn {
  readonly warnings = new Set<string>();
  readonly #here: readonly Checkout[];
  readonly #file: string;
  readonly #record: TurnRecord | undefined;

  constructor(
    readonly event: AgentEvent,
    readonly options: HookOptions,
  ) {
    const here = checkoutsOf(event);
    this.#here = here;
    this.#file = turnFileOf(here[0].top, event.session);
    this.#record = readTurn(this.#file);
  }

  async onPrompt(): Promise<Answer> {
    const record = this.#record;
    if (!record?.isOpen) {
      await this.#startAfresh(true);
    } else {
      // Cursor and Gemini CLI hand the hook's own message to the agent as the user's next one.
      const times = this.event.prompt?.includes("Stagean: ") ? record.times : 0;
      writeTurn(this.#file, { ...record, checkouts: await this.#watched(), times, last: undefined });
    }
    return {};
  }

  async onStop(): Promise<Answer> {
    const { round } = this.event;
    // Without a record there is no telling how often it has been sent back already.
    const record = this.#record ?? { startedAt: Date.now(), isOpen: true, checkouts: [], times: round === 0 ? 0 : 2 };
    const watched = (await this.#watched()).map((each) => ({ each, now: takeSnapshot(each.top) }));
    const key = JSON.stringify([round, watched.map(({ now }) => now)]);
    // Cursor runs Claude Code's hooks beside its own, so one stop can come twice.
    if (round !== undefined && record.last?.key === key) return { toAgent: record.last.message };
    const changed = watched.filter(({ each, now }) => each.sentBack ?? !isSameState(each.start, now));
    if (changed.length === 0) {
      if (this.#record?.isOpen) writeTurn(this.#file, { ...record, isOpen: false });
      return {};
    }

    const [{ reviewOf }, { wordsFor }] = [await import("./review.js"), await import("./messages.js")];
    const others = topsOfOthers(this.#file, record.startedAt);
    const reviews = new Map<Watched, Review>();
    for (const { each } of changed) {
      // The main checkout is its user's, unless the agent was seen in it.
      const claimed = [...worktreesOf(each.top).slice(0, 1), ...others];
      const theirs = claimed.filter((top) => !watched.some((own) => own.each.top === top));
      const isHere = each.folder === this.#here[0]?.folder;
      reviews.set(each, await reviewOf(each, new Origins(each.top, each.past, theirs), isHere, this.options));
    }
    const { faults, evasions, summary } = wordsFor([...reviews.values()]);
    const message = [faults ?? evasions, evasions][record.times];
    if (message === undefined) {
      await this.#startAfresh(false);
      return { toUser: summary };
    }

    const checkouts: Watched[] = [];
    for (const { each, now } of watched) {
      const items = message === faults ? reviews.get(each)?.faults : undefined;
      checkouts.push(items ? { ...each, sentBack: { state: await this.#copied(now, each), items } } : each);
    }
    writeTurn(this.#file, { ...record, isOpen: true, checkouts, times: record.times + 1, last: { key, message } });
    // What became of the items from before a further request would otherwise never be told.
    const hasOlder = message === faults && watched.some(({ each }) => each.sentBack);
    return { toAgent: message, toUser: hasOlder ? summary : undefined };
  }

  async #startAfresh(isOpen: boolean): Promise<void> {
    const [startedAt, checkouts] = [Date.now(), [] as Watched[]];
    for (const each of this.#here) {
      checkouts.push({ ...each, past: pastOf(each.top), start: await this.#copied(takeSnapshot(each.top), each) });
    }
    writeTurn(this.#file, { startedAt, isOpen, checkouts, times: 0 });
  }

  /** The checkouts of the record that still exist, and those that the agent has entered since. */
  async #watched(): Promise<Watched[]> {
    const all = this.#record?.checkouts.filter(({ folder }) => isFolder(folder)) ?? [];
    for (const each of this.#here.filter(({ folder }) => !all.some((known) => known.folder === folder))) {
      const { top } = each;
      const past = all.find((known) => commonFolderOf(known.top) === commonFolderOf(top))?.past ?? pastOf(top);
      // It began with the last commit that is not the agent's, and with the files that nobody has touched since.
      const { files } = this.#record ? takeSnapshot(top, this.#record.startedAt) : { files: {} };
      const [head] = new Origins(top, past, []).foreignBases();
      all.push({ ...each, past, start: await this.#copied({ head, files }, each) });
    }
    return all;
  }

  async #copied(bare: Snapshot, checkout: Checkout): Promise<Snapshot> {
    const { snapshot, warning } = await withCopies(bare, checkout, this.options.noConfig);
    if (warning) this.warnings.add(warning);
    return snapshot;
  }
}
