import type { Node } from "../ast/index.js";
import type { Report } from "../diagnostics/findings.js";
import type { Dialect } from "../dialects/index.js";
import { dialectsWith, findMissingFeatures } from "../dialects/missing-features.js";

/** The grammar takes what any dialect has; this refuses what the source lacks. */
export function checkSource(root: Node, source: Dialect, report: Report): void {
  for (const { feature, description, node } of findMissingFeatures(root, source, "read")) {
    const owners = dialectsWith(feature).join(" or ");
    report(
      "wrong-dialect",
      owners
        ? `${description} is ${owners}, not ${source.title}`
        : `${source.title} does not have ${description}`,
      node,
    );
  }
}

/** Whatever the target lacks and no rule has replaced is reported here, so that nothing passes in silence. */
export function checkOutput(root: Node, target: Dialect, report: Report): void {
  for (const { feature, description, node } of findMissingFeatures(root, target)) {
    if (target.features.has(feature))
      report("unconfirmed", `the manual of ${target.title} does not confirm ${description}`, node);
    else report("no-equivalent", `${target.title} has no equal of ${description}`, node);
  }
}
