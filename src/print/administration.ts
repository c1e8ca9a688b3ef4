import type {
  AdministrationPart,
  AdministrationStatement,
  Grant,
  Grantee,
  Transaction,
} from "../ast/index.js";
import { cat, type Doc, hanging, join, packed, words } from "./docs.js";
import type { Printer, Printers } from "./printer.js";

function granted(node: Grant, p: Printer): Doc {
  if (node.roles) return packed(p.all(node.roles).map((role) => words(node.defaultRole && "DEFAULT", role)));
  if (!node.privileges) return "ALL ON ALL";
  const on = (node.object ?? node.on) && words("ON", node.object, p.maybe(node.on));
  return words(packed(p.all(node.privileges)), on);
}

function printGrant(node: Grant, p: Printer): Doc {
  const { revoke } = node;
  const option = node.withOption && (node.roles ? "ADMIN OPTION" : "GRANT OPTION");
  return hanging(
    words(revoke ? "REVOKE" : "GRANT", revoke && option && `${option} FOR`, granted(node, p)),
    cat(revoke ? "FROM " : "TO ", packed(p.all(node.grantees))),
    words(!revoke && option && `WITH ${option}`, p.after("GRANTED BY", node.grantedBy), node.behavior),
  );
}

function printGrantee({ object, name }: Grantee, p: Printer): Doc {
  const isPerson = object === "USER" || object === "ROLE" || object === "GROUP";
  return words((!isPerson || p.style.granteeKinds) && object, name ? p.print(name) : "PUBLIC");
}

function printTransaction({ action, savepoint, settings }: Transaction, p: Printer): Doc {
  const hasCommas = p.style.transactionModes === "commas" && action.endsWith("TRANSACTION");
  const modes = join(hasCommas ? ", " : " ", p.all(settings));
  if (action === "ROLLBACK") return words(action, modes, p.after("TO SAVEPOINT", savepoint));
  return words(action, p.maybe(savepoint), modes);
}

export const administrationPrinters: Printers<AdministrationStatement | AdministrationPart> = {
  grant: printGrant,
  privilege: ({ action, columns }, p) =>
    words(action === "ALL" ? "ALL PRIVILEGES" : action, p.columns(columns)),
  grantee: printGrantee,
  setting: (node, p) => words(...node.words, node.values && join(", ", p.all(node.values))),
  createRole: (node, p) => words(p.after("CREATE ROLE", node.name), ...p.all(node.settings)),
  administration: (node, p) => words(node.verb, node.subject, p.maybe(node.name), ...p.all(node.settings)),
  transaction: printTransaction,
};
