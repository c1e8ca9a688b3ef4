import type { DatetimeFacts } from "../facts/datetimes.js";

export const datetimes: DatetimeFacts = {};
