// The command's whole output, through psql, on a private cluster that has only a Unix socket.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { equisql, route } from "../support/command.js";
import { debianFile } from "../support/firebird.js";

const VERSIONS = "/usr/lib/postgresql";
const folder = mkdtempSync(join(tmpdir(), "equisql-"));
const program = (name) => join(VERSIONS, readdirSync(VERSIONS).sort().at(-1), "bin", name);

/** PostgreSQL does not run as root. */
const NOBODY = 65534;
const owner = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
const server = (name, ...args) =>
  execFileSync(program(name), ["-D", "data", ...args], { cwd: folder, stdio: "ignore", ...owner });

beforeAll(() => {
  if (owner.uid) execFileSync("chown", [String(NOBODY), folder]);
  server("initdb", "-U", "owner", "-A", "trust", "-E", "UTF8", "--locale=C.UTF-8", "-N");
  server("pg_ctl", "start", "-l", "log", "-o", `-F -h '' -k ${folder}`);
});

afterAll(() => {
  server("pg_ctl", "stop", "-m", "immediate");
  rmSync(folder, { recursive: true, force: true });
});

function psql(input, env = {}) {
  const args = ["-XqAt", "-v", "ON_ERROR_STOP=1", "-h", folder, "-U", "owner", "postgres"];
  const { status, stdout, stderr } = spawnSync(program("psql"), args, {
    input,
    cwd: folder,
    encoding: "utf8",
    env: { ...process.env, ...env },
  });
  expect(status, stderr).toBe(0);
  return stdout.trim();
}

const translated = (input) => equisql(route("firebird", "postgres"), { input }).stdout;

test("psql loads Firebird's sample database, and its routines run", () => {
  psql(translated(gunzipSync(readFileSync(debianFile("firebird3.0-examples", /employee\.sql\.gz$/)))));
  expect(psql("SELECT COUNT(*), SUM(salary) FROM employee")).toBe("42|16203468.02");
  expect(psql("SELECT COUNT(*), SUM(emp_cnt) FROM org_chart()")).toBe("21|42");
  expect(psql("SELECT * FROM dept_budget('100')")).toBe("7900000.00");
  expect(psql("SELECT line1 FROM mail_label(1001)")).toBe("Signature Design");
  psql("SELECT * FROM all_langs(); CALL add_emp_proj(2::SMALLINT, 'VBASE'); CALL delete_employee(145)");
  expect(psql("SELECT COUNT(*) FROM employee")).toBe("41");
});

test.each(["on", "off"])(
  "no text becomes a command of psql, with standard_conforming_strings %s",
  (setting) => {
    const command = "\\! touch escaped";
    const text = `\\''\n${command}\n$$ :USER \\`;
    const script = `/* /* \n${command}\n*/ -- \r${command}
    RECREATE TABLE "a\\""\n${command.slice(0, 12)}" (s VARCHAR(80) DEFAULT '${text}');
    ${command};
    CREATE OR ALTER FUNCTION f RETURNS VARCHAR(80) AS BEGIN -- $$ ${command}
      /* $body$ \n${command}\n*/ RETURN '${text}'; END;
    SELECT f() FROM RDB$DATABASE;`;
    const output = psql(translated(script), { PGOPTIONS: `-c standard_conforming_strings=${setting}` });
    expect(output).toBe(text.replace("''", "'"));
    expect(existsSync(join(folder, "escaped"))).toBe(false);
  },
);
