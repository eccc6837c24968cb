import { Failure } from "../../project/files/errors.js";
import { isWithin, realPath } from "../../project/files/paths.js";
import { repositoryOf } from "../../project/git/git.js";
import { isSameState, movesOfHead, takeSnapshot } from "../../project/git/snapshot.js";
import type { Policy } from "../../report/gate.js";
import type { AgentEvent, Answer } from "./events.js";
import { readTurn, turnFileOf, writeTurn } from "./records.js";

/** Follows one turn, from the user's request to the agent's stop. The agent is sent back at most twice. */
export async function answerTo(event: AgentEvent, policy: Policy): Promise<Answer> {
  if (event.kind === "other") return {};
  const folder = realPath(event.folder);
  const top = repositoryOf(folder);
  if (top === undefined) throw new Failure(`${folder} is in no git repository`);
  const file = turnFileOf(top, event.session);
  const record = readTurn(file);
  const sentBack = record?.sentBack;
  // Cursor hands the hook's own message to the agent as the user's next one.
  if (event.kind === "prompt" && sentBack && event.prompt?.includes(sentBack.message.split("\n", 1).join())) return {};

  const now = takeSnapshot(top);
  const startAfresh = () => writeTurn(file, { start: { ...now, moves: movesOfHead(top) } });
  if (event.kind === "prompt") {
    startAfresh();
    return {};
  }
  const start = record?.start ?? { head: now.head, files: {} };
  if (!sentBack && isSameState(start, now)) return {};

  // The project's folder decides which config applies. An agent that has entered a worktree has left that folder.
  const project = event.project === undefined ? top : realPath(event.project);
  process.chdir(isWithin(top, project) && repositoryOf(project) === top ? project : top);
  const { reviewTurn } = await import("./review.js");
  const { faults, places, evasions, summary } = await reviewTurn(top, start, sentBack, policy);

  // Without a record there is no telling how often it has been sent back already.
  const isFirst = !sentBack && (record !== undefined || !event.isContinued);
  const message = isFirst ? faults : sentBack?.times === 1 ? evasions : undefined;
  if (message === undefined) {
    startAfresh();
    return { toUser: summary };
  }
  const state = { ...now, moves: movesOfHead(top) };
  writeTurn(file, { start, sentBack: { state, places, ...sentBack, times: (sentBack?.times ?? 0) + 1, message } });
  return { toAgent: message };
}
