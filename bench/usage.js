// Loaded into the command by growth.js, to learn what the process used.
import { writeFileSync } from "node:fs";

process.on("exit", () => writeFileSync(process.env.USAGE_FILE, JSON.stringify(process.resourceUsage())));
