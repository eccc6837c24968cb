import { isFolder, isSamePath } from "../../project/files/paths.js";
import { isSameRepository, worktreesOf } from "../../project/git/checkout.js";
import { Origins, pastOf } from "../../project/git/origins.js";
import { isSameState, takeSnapshot, type Snapshot } from "../../project/git/snapshot.js";
import { checkoutsOf, type Checkout } from "./checkouts.js";
import { withCopies } from "./copies.js";
import { decide, repeatedAnswerTo, timesSentBack } from "./decision.js";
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
  readonly #here: readonly [Checkout, ...Checkout[]];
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
    const record = this.#record;
    const watched = await this.#watched();
    const states = new Map(watched.map((each) => [each, takeSnapshot(each.top)]));
    const stop = { record, round, key: JSON.stringify([round, [...states.values()]]) };
    const repeated = repeatedAnswerTo(stop);
    if (repeated) return repeated;

    const changed = [...states].filter(([each, now]) => each.sentBack ?? !isSameState(each.start, now));
    if (changed.length === 0) {
      if (record?.isOpen) writeTurn(this.#file, { ...record, isOpen: false });
      return {};
    }

    const startedAt = record?.startedAt ?? Date.now();
    const othersTops = topsOfOthers(this.#file, startedAt);
    const reviews = new Map<Watched, Review>();
    for (const [each] of changed) reviews.set(each, await this.#review(each, watched, othersTops));
    const { wordsFor } = await import("./messages.js");
    const hasOlderItems = watched.some(({ sentBack }) => sentBack);
    const decision = decide(stop, wordsFor([...reviews.values()]), hasOlderItems);
    if (decision.toAgent === undefined) {
      await this.#startAfresh(false);
      return decision;
    }

    const checkouts: Watched[] = [];
    for (const [each, now] of states) {
      const items = decision.sentBackFor === "faults" ? reviews.get(each)?.faults : undefined;
      checkouts.push(items ? { ...each, sentBack: { state: await this.#copied(now, each), items } } : each);
    }
    const last = { key: stop.key, message: decision.toAgent };
    writeTurn(this.#file, { startedAt, isOpen: true, checkouts, times: timesSentBack(stop) + 1, last });
    return decision;
  }

  async #review(checkout: Watched, watched: readonly Watched[], othersTops: readonly string[]): Promise<Review> {
    const { reviewOf } = await import("./review.js");
    // The main checkout is its user's, unless the agent was seen in it.
    const claimed = [...worktreesOf(checkout.top).slice(0, 1), ...othersTops];
    const theirs = claimed.filter((top) => !watched.some((own) => isSamePath(own.top, top)));
    const isHere = isSamePath(checkout.folder, this.#here[0].folder);
    return reviewOf(checkout, new Origins(checkout.top, checkout.past, theirs), isHere, this.options);
  }

  async #startAfresh(isOpen: boolean): Promise<void> {
    const startedAt = Date.now();
    const checkouts: Watched[] = [];
    for (const each of this.#here) {
      checkouts.push({ ...each, past: pastOf(each.top), start: await this.#copied(takeSnapshot(each.top), each) });
    }
    writeTurn(this.#file, { startedAt, isOpen, checkouts, times: 0 });
  }

  /** The checkouts of the record that still exist, and those that the agent has entered since. */
  async #watched(): Promise<Watched[]> {
    const all = this.#record?.checkouts.filter(({ folder }) => isFolder(folder)) ?? [];
    for (const each of this.#here.filter(({ folder }) => !all.some((known) => isSamePath(known.folder, folder)))) {
      const { top } = each;
      const past = all.find((known) => isSameRepository(known.top, top))?.past ?? pastOf(top);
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
