import { text } from "node:stream/consumers";
import { parseEvent } from "./agents/events.js";
import { answerTo } from "./agents/turn.js";
import { causeOf, Failure } from "../project/files/errors.js";
import { printable } from "../project/files/printable.js";
import { print } from "../project/files/write.js";
import { defineCommand, type Command } from "./command.js";
import { policyOf } from "./policy.js";

const hook = defineCommand({
  help: `Usage: stagean hook [flags]

Sends a coding agent back to work when it is about to stop and has left unfinished code unmarked.
Claude Code, Codex, Cursor and Gemini CLI run this command and give it an event as JSON on standard
input. To set that up, run "stagean init" with claude, codex, cursor or gemini.

  --fail-on <list>   what to send the agent back for, as in "stagean report" (default: untracked)
  --allow <pattern>  let an item pass if its text matches this regular expression; can be repeated
  --no-config        do not use the project's ESLint config
`,
  flags: { "fail-on": "string", allow: "strings", "no-config": "boolean" },
  async run({ "fail-on": failOn = "untracked", allow, "no-config": noConfig }, [extra]) {
    if (extra !== undefined) throw new Failure(`hook takes no paths, and was given ${extra}. See --help.`);
    const policy = policyOf(failOn, allow);
    const event = parseEvent(process.stdin.isTTY ? "" : await text(process.stdin));
    const { answer, hasFailed } = await answerTo(event, { policy, noConfig }).then(
      (answer) => ({ answer, hasFailed: false }),
      (error: unknown) => ({
        answer: { toUser: `Stagean could not check the agent's work: ${printable(causeOf(error))}` },
        hasFailed: true,
      }),
    );
    print(`${JSON.stringify(event.outputFor(answer))}\n`);
    if (event.showsMessages || answer.toUser === undefined) return 0;
    // Cursor has only its log for this, where an exit code other than 0 and 2 stands out and blocks nothing.
    process.stderr.write(`${answer.toUser}\n`);
    return hasFailed ? 1 : 0;
  },
});

/** Agents take exit code 2 for an order to go on working, so wrong use must not end with it. */
const command: Command = (args) => hook(args).catch((error: unknown) => Promise.reject(new Failure(causeOf(error))));

export default command;
