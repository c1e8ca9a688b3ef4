import type { Features } from "../facts/features.js";

export const features: Features = {};
