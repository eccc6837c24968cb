// Node can `require()` the ES module itself. This file is here to give CommonJS projects types that TypeScript accepts.
import type Plugin from "./index.js" with { "resolution-mode": "import" };

const plugin = require("./index.js") as typeof Plugin;

export = plugin;
