/** All that sets one coding agent apart. Its settings are in a folder that is named after its key, with a dot. */
export interface Vendor {
  readonly title: string;
  readonly file: string;
  /** Files beside its folder that show that a project uses it. */
  readonly signs: readonly string[];
  readonly events: Readonly<Record<"prompt" | "stop", string>>;
  /** Cursor has its own shape of settings and of answers. The others share Claude Code's. */
  readonly dialect: "claude" | "cursor";
  /** The variable that names the project's folder, where its hooks may start in another. */
  readonly variable?: string;
  /** What its user has to know once the hook is registered. */
  readonly note?: string;
}

export const VENDORS: Readonly<Record<string, Vendor>> = {
  claude: {
    title: "Claude Code",
    file: "settings.json",
    signs: ["CLAUDE.md"],
    events: { prompt: "UserPromptSubmit", stop: "Stop" },
    dialect: "claude",
    variable: "CLAUDE_PROJECT_DIR",
  },
  codex: {
    title: "Codex",
    file: "hooks.json",
    signs: [],
    events: { prompt: "UserPromptSubmit", stop: "Stop" },
    dialect: "claude",
    note: "Codex runs a project's hooks only after you have trusted them. Type /hooks in Codex to do that.",
  },
  cursor: {
    title: "Cursor",
    file: "hooks.json",
    signs: [".cursorrules"],
    events: { prompt: "beforeSubmitPrompt", stop: "stop" },
    dialect: "cursor",
  },
  gemini: {
    title: "Gemini CLI",
    file: "settings.json",
    signs: ["GEMINI.md"],
    events: { prompt: "BeforeAgent", stop: "AfterAgent" },
    dialect: "claude",
  },
};
