// Node can `require()` the ES module itself. This file is here to give CommonJS projects types that TypeScript accepts.
import type Plugin from "./index.js" with { "resolution-mode": "import" };
import type * as Options from "./options.js" with { "resolution-mode": "import" };

const plugin = require("./index.js") as typeof Plugin;

declare namespace plugin {
  type Settings = Options.Settings;
  type ConsistentSyntaxOptions = Options.ConsistentSyntaxOptions;
  type DraftNeedsCommentOptions = Options.DraftNeedsCommentOptions;
  type MinStageOptions = Options.MinStageOptions;
  type NoCompleteWithTodoOptions = Options.NoCompleteWithTodoOptions;
  type NoOverdueOptions = Options.NoOverdueOptions;
  type NoUnfinishedUseOptions = Options.NoUnfinishedUseOptions;
  type NoUntrackedStubOptions = Options.NoUntrackedStubOptions;
  type NoUntrackedTodoOptions = Options.NoUntrackedTodoOptions;
  type RequireStampOptions = Options.RequireStampOptions;
  type RuleOptions = Options.RuleOptions;
}

export = plugin;
