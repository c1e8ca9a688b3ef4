import type { Trigger } from "../ast/index.js";
import { cat, type Doc, either, lines, numbered, packed, sql, words } from "./docs.js";
import { bracketed } from "./predicate.js";
import type { Printer, Printers } from "./printer.js";
import { isPsql, routineBody } from "./routine.js";
import { createVerb, security } from "./table.js";

function events({ timing, events, databaseEvents, columns }: Trigger, p: Printer): Doc {
  const start = timing ?? (databaseEvents && "ON");
  return words(
    start,
    (events ?? databaseEvents)?.join(" OR "),
    columns && cat("OF ", packed(p.all(columns))),
  );
}

function referencing(node: Trigger, p: Printer): Doc {
  const aliases = words(
    p.after("OLD ROW AS", node.oldRow),
    p.after("NEW ROW AS", node.newRow),
    p.after("OLD TABLE AS", node.oldTable),
    p.after("NEW TABLE AS", node.newTable),
  );
  return aliases && cat("REFERENCING ", aliases);
}

/** PostgreSQL's trigger only calls a function, and is switched on and off through its table. */
function printBinding(node: Trigger, p: Printer): Doc {
  const name = p.after("TRIGGER", node.name);
  if (node.body?.kind !== "call")
    return words(p.after("ALTER TABLE", node.table), either(node.active, "ENABLE", "DISABLE"), name);
  return lines(
    words("CREATE", name),
    words(events(node, p), p.after("ON", node.table)),
    referencing(node, p),
    sql`FOR EACH ${node.forEach ?? "STATEMENT"} EXECUTE FUNCTION ${p.print(node.body.name)}()`,
  );
}

function printTrigger(node: Trigger, p: Printer): Doc {
  if (p.style.routineLanguage === "plpgsql") return printBinding(node, p);
  const start = words(createVerb(node.mode, p), p.after("TRIGGER", node.name));
  if (isPsql(p)) {
    return lines(
      words(start, p.after("FOR", node.table)),
      words(either(node.active, "ACTIVE", "INACTIVE"), events(node, p), numbered("POSITION", node.position)),
      security(node.security),
      routineBody(node.body, p),
    );
  }
  return lines(
    start,
    words(events(node, p), p.after("ON", node.table)),
    referencing(node, p),
    node.forEach && `FOR EACH ${node.forEach}`,
    node.when && cat("WHEN ", bracketed(node.when, p)),
    routineBody(node.body, p),
  );
}

export const triggerPrinters: Printers<Trigger> = { trigger: printTrigger };
