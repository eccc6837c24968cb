import { isFolder, isSamePath } from "../../project/files/paths.js";
import { isSameRepository, worktreesOf } from "../../project/git/checkout.js";
import { Origins, knownCommitsOf, type KnownCommits } from "../../project/git/origins.js";
import { isSameState, takeSnapshot, type Snapshot } from "../../project/git/snapshot.js";
import { checkoutsOf, type Checkout } from "./checkouts.js";
import { withFileTexts } from "./copies.js";
import { decide, repeatedAnswerTo, timesSentBack } from "./decision.js";
import type { AgentEvent, Answer } from "./events.js";
import { readTurn, topsOfOthers, turnFileOf, writeTurn, type TurnRecord, type Watched } from "./records.js";
import type { HookOptions, CheckoutReview } from "./review.js";

/** Follows one turn, from the user's request to the agent's stop. The agent is sent back at most twice. */
export async function answerTo(event: AgentEvent, options: HookOptions): Promise<Answer> {
  if (event.kind === "other") return {};
  const turn = new Turn(event, options);
  const { toAgent, toUser } = await (event.kind === "prompt" ? turn.onPrompt() : turn.onStop());
  const lines = [...turn.warnings];
  if (toUser) lines.push(toUser);
  return { toAgent, toUser: lines.length > 0 ? lines.join("\n") : undefined };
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

  /**
   * Answers the user's request by recording the state of the files. A turn that no stop has closed yet goes on instead.
   */
  async onPrompt(): Promise<Answer> {
    const record = this.#record;
    if (!record?.isOpen) {
      await this.#startAfresh({ isOpen: true });
      return {};
    }
    // Cursor and Gemini CLI hand the hook's own message to the agent as the user's next one.
    const isOurOwnMessage = this.event.prompt?.includes("Stagean: ");
    // The count of times that the agent was sent back starts again only when its user really speaks.
    const times = isOurOwnMessage ? record.times : 0;
    // `last` is the answer to the previous stop. It is dropped, so that the next stop is not taken for a repeat.
    writeTurn(this.#file, { ...record, checkouts: await this.#watched(), times, last: undefined });
    return {};
  }

  /**
   * Answers the agent's stop. It reviews the checkouts that have changed, and either sends the agent back or closes the
   * turn.
   */
  async onStop(): Promise<Answer> {
    const { round } = this.event;
    const record = this.#record;
    const watched = await this.#watched();
    const snapshots = new Map(watched.map((checkout) => [checkout, takeSnapshot(checkout.top)]));
    const stop = { record, round, key: keyOfStop(round, [...snapshots.values()]) };
    const repeated = repeatedAnswerTo(stop);
    if (repeated) return repeated;

    const toReview = [...snapshots].filter(needsReview).map(([checkout]) => checkout);
    if (toReview.length === 0) {
      // The agent has changed nothing, so the turn closes without a review.
      if (record?.isOpen) writeTurn(this.#file, { ...record, isOpen: false });
      return {};
    }

    const startedAt = record?.startedAt ?? Date.now();
    const reviews = await this.#reviewAll(toReview, watched, startedAt);
    const { messagesFor } = await import("./review.js");
    const hasOlderItems = watched.some(({ sentBack }) => sentBack);
    const decision = decide(stop, messagesFor([...reviews.values()]), hasOlderItems);
    if (decision.toAgent === undefined) {
      // The agent may stop. What it has done so far is not reviewed again.
      await this.#startAfresh({ isOpen: false });
      return decision;
    }

    // The agent is sent back. Its next stop is compared with the faults that it was last told of.
    const hasNewFaults = decision.sentBackFor === "faults";
    const checkouts = hasNewFaults ? await this.#withSentItems(snapshots, reviews) : watched;
    const last = { key: stop.key, message: decision.toAgent };
    writeTurn(this.#file, { startedAt, isOpen: true, checkouts, times: timesSentBack(stop) + 1, last });
    return decision;
  }

  /** Reviews the agent's work in each of `toReview`. `watched` also has the checkouts that need no review. */
  async #reviewAll(
    toReview: readonly Watched[],
    watched: readonly Watched[],
    startedAt: number,
  ): Promise<Map<Watched, CheckoutReview>> {
    const { reviewOf } = await import("./review.js");
    const otherSessionsTops = topsOfOthers(this.#file, startedAt);
    const reviews = new Map<Watched, CheckoutReview>();
    for (const checkout of toReview) {
      const origins = originsIn(checkout, watched, otherSessionsTops);
      const isHere = isSamePath(checkout.folder, this.#here[0].folder);
      reviews.set(checkout, await reviewOf(checkout, origins, isHere, this.options));
    }
    return reviews;
  }

  /**
   * The checkouts, where each that was reviewed has a new `sentBack`: its faults, and a copy of its files. `snapshots`
   * has how each checkout is now.
   */
  async #withSentItems(
    snapshots: ReadonlyMap<Watched, Snapshot>,
    reviews: ReadonlyMap<Watched, CheckoutReview>,
  ): Promise<Watched[]> {
    const checkouts: Watched[] = [];
    for (const [checkout, snapshot] of snapshots) {
      const review = reviews.get(checkout);
      if (review) {
        const state = await this.#withFileTexts(snapshot, checkout);
        checkouts.push({ ...checkout, sentBack: { state, items: review.faults } });
      } else {
        checkouts.push(checkout);
      }
    }
    return checkouts;
  }

  /**
   * Records the files as they are now, so that the agent answers only for what comes after. `isOpen` says that a turn
   * is under way, which a further request from the user goes on with.
   */
  async #startAfresh({ isOpen }: Pick<TurnRecord, "isOpen">): Promise<void> {
    const startedAt = Date.now();
    const checkouts: Watched[] = [];
    for (const checkout of this.#here) {
      const past = knownCommitsOf(checkout.top);
      const start = await this.#withFileTexts(takeSnapshot(checkout.top), checkout);
      checkouts.push({ ...checkout, past, start });
    }
    writeTurn(this.#file, { startedAt, isOpen, checkouts, times: 0 });
  }

  /** The checkouts of the record that still exist, and those that the agent has entered since. */
  async #watched(): Promise<Watched[]> {
    const watched = this.#record?.checkouts.filter(({ folder }) => isFolder(folder)) ?? [];
    const entered = this.#here.filter(({ folder }) => !watched.some((known) => isSamePath(known.folder, folder)));
    for (const checkout of entered) {
      // `past` has the commits that were there when the turn began. All the worktrees of a repository share them.
      const sibling = watched.find((known) => isSameRepository(known.top, checkout.top));
      const past = sibling?.past ?? knownCommitsOf(checkout.top);
      const start = await this.#withFileTexts(this.#likelyStartOf(checkout, past), checkout);
      watched.push({ ...checkout, past, start });
    }
    return watched;
  }

  /**
   * A guess at how a checkout was when the turn began, for one that was not recorded then: the last commit that is not
   * the agent's, and the uncommitted files that are untouched since.
   */
  #likelyStartOf({ top }: Checkout, past: KnownCommits): Snapshot {
    // Without a record, the time at which the turn began is unknown, so no uncommitted file counts as untouched.
    const files = this.#record ? takeSnapshot(top, this.#record.startedAt).files : {};
    const noOtherWorktrees: string[] = [];
    const [lastCommitOfOthers] = new Origins(top, past, noOtherWorktrees).foreignBases();
    return { head: lastCommitOfOthers, files };
  }

  /** A snapshot with copies of its files. */
  async #withFileTexts(bare: Snapshot, checkout: Checkout): Promise<Snapshot> {
    const { snapshot, warning } = await withFileTexts(bare, checkout, this.options.noConfig);
    if (warning) this.warnings.add(warning);
    return snapshot;
  }
}

/** A text that is the same if one stop reaches the hook twice: the round is then the same, and so are the files. */
function keyOfStop(round: AgentEvent["round"], snapshots: readonly Snapshot[]): string {
  return JSON.stringify([round, snapshots]);
}

/**
 * What tells the agent's commits in a checkout from other people's. The user is taken to work in the main worktree, and
 * other sessions in `otherSessionsTops`. A worktree that the agent was seen in, and so is `watched`, counts as its own.
 */
function originsIn({ top, past }: Watched, watched: readonly Watched[], otherSessionsTops: readonly string[]): Origins {
  const [mainTop] = worktreesOf(top);
  const tops = mainTop === undefined ? otherSessionsTops : [mainTop, ...otherSessionsTops];
  const topsOfOtherPeople = tops.filter((each) => !watched.some((own) => isSamePath(own.top, each)));
  return new Origins(top, past, topsOfOtherPeople);
}

/** Whether a checkout has changed since the turn began, or has items that the agent was sent back for. */
function needsReview([checkout, now]: [Watched, Snapshot]): boolean {
  return checkout.sentBack !== undefined || !isSameState(checkout.start, now);
}
