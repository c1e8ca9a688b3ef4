import type { RoutineFacts } from "../facts/routines.js";

export const routines: RoutineFacts = {};
