import type { Feature, FeatureGroups } from "./feature-names.js";

export type { Feature } from "./feature-names.js";

export interface Features {
  /** Whether a source may use it. For output, ask `writes`. */
  readonly has: (feature: Feature) => boolean;
  /** What is read, but not known to run. */
  readonly unsure?: readonly Feature[];
}

/** Whether output may rely on the feature. */
export function writes(features: Features, feature: Feature): boolean {
  return features.has(feature) && !features.unsure?.includes(feature);
}

export function featureSet(sure: readonly Feature[], unsure?: readonly Feature[]): Features {
  const all = new Set([...sure, ...(unsure ?? [])]);
  return { has: (feature) => all.has(feature), unsure };
}

export function each<G extends keyof FeatureGroups>(group: G, ...members: FeatureGroups[G][]): Feature[] {
  return members.map((member) => `${group} ${member}` as Feature);
}

/** The members of each group that every dialect has. */
export const COMMON: readonly Feature[] = [
  ...each("type", "SMALLINT", "INTEGER", "BIGINT", "NUMERIC", "DECIMAL", "REAL", "FLOAT", "DOUBLE PRECISION"),
  ...each("type", "BOOLEAN", "CHAR", "VARCHAR", "NCHAR", "NVARCHAR", "DATE", "TIME", "TIMESTAMP"),
  ...each("context", "CURRENT_DATE", "LOCALTIME", "LOCALTIMESTAMP", "USER", "CURRENT_USER"),
  ...each("extract", "YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND"),
  ...each("aggregate", "COUNT", "SUM", "AVG", "MIN", "MAX"),
  ...each("object", "TABLE", "VIEW", "COLUMN", "DOMAIN", "INDEX", "SEQUENCE", "TRIGGER"),
  ...each("object", "PROCEDURE", "FUNCTION", "COLLATION"),
];

export const STATISTICS: readonly Feature[] = [
  ...each("aggregate", "STDDEV_POP", "STDDEV_SAMP", "VAR_POP", "VAR_SAMP", "COVAR_POP", "COVAR_SAMP", "CORR"),
  ...each("aggregate", "REGR_AVGX", "REGR_AVGY", "REGR_COUNT", "REGR_INTERCEPT", "REGR_R2", "REGR_SLOPE"),
  ...each("aggregate", "REGR_SXX", "REGR_SXY", "REGR_SYY"),
];

export const WINDOWS: readonly Feature[] = [
  "window",
  ...each("aggregate", "ROW_NUMBER", "RANK", "DENSE_RANK", "LAG", "LEAD"),
  ...each("aggregate", "FIRST_VALUE", "LAST_VALUE", "NTH_VALUE"),
];

export const FRAMED_WINDOWS: readonly Feature[] = [
  "windowFrame",
  "namedWindow",
  ...each("aggregate", "PERCENT_RANK", "CUME_DIST", "NTILE"),
];
