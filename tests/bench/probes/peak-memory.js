// Loaded with --import, this prints a process's peak memory as it ends.
process.on("exit", () => console.error(`peak ${process.resourceUsage().maxRSS / 1024}`));
