import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { basename, dirname, join } from "node:path";
import { onTestFinished, vi } from "vitest";

const LOOPBACK = "127.0.0.1";

/** Runs a script on the embedded engine, stopping at the first error. */
export function isql(folder, script, ...args) {
  const file = join(folder, "isql-input.sql");
  writeFileSync(file, script);
  return spawnSync("isql-fb", ["-q", "-bail", "-user", "SYSDBA", "-ch", "UTF8", "-i", file, ...args], {
    cwd: folder,
    encoding: "utf8",
    env: { ...process.env, FIREBIRD_LOCK: folder },
  });
}

export function debianFile(name, pattern) {
  const { stdout } = spawnSync("dpkg", ["--listfiles", name], { encoding: "utf8" });
  const path = stdout?.split("\n").find((line) => pattern.test(line));
  if (!path) throw new Error(`This test needs Debian's package ${name}.`);
  return path;
}

async function freePort() {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts a server of the test's own on the loopback address, with its settings and users in `folder`. */
export async function startFirebird(folder, password) {
  const installed = dirname(debianFile("firebird3.0-server-core", /\/3\.0\/plugins$/));
  for (const name of readdirSync(installed).filter((name) => name !== "firebird.conf")) {
    symlinkSync(join(installed, name), join(folder, basename(name)));
  }
  const users = join(folder, "users.fdb");
  const port = await freePort();
  const settings = { RemoteBindAddress: LOOPBACK, RemoteServicePort: port, SecurityDatabase: users };
  writeFileSync(
    join(folder, "firebird.conf"),
    Object.entries(settings)
      .map(([key, value]) => `${key} = ${value}\n`)
      .join(""),
  );
  const env = { ...process.env, FIREBIRD: folder, FIREBIRD_LOCK: folder };
  const input = `CREATE DATABASE '${users}'; CREATE USER SYSDBA PASSWORD '${password}'; COMMIT;\n`;
  const created = spawnSync("isql-fb", ["-q", "-bail", "-user", "SYSDBA"], { input, env, encoding: "utf8" });
  if (created.status !== 0) throw new Error(created.stderr);

  const server = spawn(debianFile("firebird3.0-server", /sbin\/firebird$/), { env, stdio: "ignore" });
  const closed = once(server, "close");
  const stop = async () => void (server.kill("SIGKILL"), await closed);
  onTestFinished(stop);
  await vi.waitFor(async () => {
    const socket = connect(port, LOOPBACK);
    await once(socket, "connect");
    socket.destroy();
  }, 30_000);
  return { address: `${LOOPBACK}/${port}`, stop };
}
