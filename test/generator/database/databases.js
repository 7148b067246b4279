// A whole database for one test, as `pull` and `verify` meet it: by its URL or its file.
// `exec` takes several statements, with names in double quotes on every engine.

import { randomBytes } from "node:crypto";
import { onTestFinished } from "vitest";
import { fromMysql2 } from "../../../templates/db/drivers/mysql2.ts";
import { fromPg } from "../../../templates/db/drivers/pg.ts";
import { fromSqlite } from "../../../templates/db/drivers/sqlite.ts";
import {
  freshName,
  ON_SERVERS,
  serverUrl,
} from "../../runtime/engines/drivers.js";
import { Project } from "../../support/project.js";

/** The servers in their own tier, and SQLite in the others. */
export const ENGINES = ON_SERVERS ? ["postgres", "mysql"] : ["sqlite"];

const OPENERS = {
  postgres: openPostgres,
  mysql: openMysql,
  sqlite: openSqlite,
};

/** Gives `{ engine, url, exec, run }`, with `name` and `reader` on a server. It is dropped when the test ends. */
export async function database(engine, statements) {
  const opened = { engine, ...(await OPENERS[engine]()) };
  onTestFinished(opened.close);
  if (statements) await opened.exec(statements);
  return opened;
}

function urlOf(base, parts) {
  return Object.assign(new URL(base), parts).href;
}

/** With characters that a URL must escape. */
function newUser() {
  const password = `p@ss#${randomBytes(6).toString("hex")}`;
  return { username: freshName(), password };
}

async function openPostgres() {
  const { default: pg } = await import("pg");
  const admin = new pg.Client(serverUrl("POSTGRES_URL"));
  const name = freshName();
  await admin.connect();
  await admin.query(`CREATE DATABASE ${name}`);
  const url = urlOf(serverUrl("POSTGRES_URL"), { pathname: name });
  const client = new pg.Client(url);
  await client.connect();
  await client.query("SET TIME ZONE 'America/Los_Angeles'");
  const users = [];
  return {
    ...{ url, name, run: fromPg(client) },
    exec: (statements) => client.query(statements),
    async reader() {
      const user = newUser();
      users.push(user.username);
      // .ci/servers.sh asks this role's members for their password.
      await admin.query("CREATE ROLE ordery_with_password").catch(() => {});
      await client.query(`
        CREATE ROLE ${user.username} LOGIN PASSWORD '${user.password}' IN ROLE ordery_with_password;
        GRANT SELECT ON ALL TABLES IN SCHEMA public TO ${user.username}`);
      return { ...user, url: urlOf(url, user) };
    },
    async close() {
      await client.end();
      await admin.query(`DROP DATABASE ${name} WITH (FORCE)`);
      for (const user of users) await admin.query(`DROP ROLE ${user}`);
      await admin.end();
    },
  };
}

async function openMysql() {
  const { createConnection } = await import("mysql2/promise");
  const uri = serverUrl("MYSQL_URL");
  const client = await createConnection({ uri, multipleStatements: true });
  const name = freshName();
  await client.query(`
    CREATE DATABASE ${name} CHARACTER SET utf8mb4; USE ${name};
    SET sql_mode = CONCAT(@@sql_mode, ',ANSI_QUOTES'), time_zone = '+00:00'`);
  const url = urlOf(uri, { pathname: name });
  const users = [];
  return {
    ...{ url, name, run: fromMysql2(client) },
    exec: (statements) => client.query(statements),
    async reader() {
      const user = newUser();
      // The anonymous user of a fresh server would win over '%' on its own host.
      for (const host of ["%", "localhost"]) {
        const account = `'${user.username}'@'${host}'`;
        users.push(account);
        await client.query(`
          CREATE USER ${account} IDENTIFIED BY '${user.password}';
          GRANT SELECT ON ${name}.* TO ${account}`);
      }
      // Without TLS, MySQL's own way to log in needs the server's key.
      const search = "allowPublicKeyRetrieval=true";
      return { ...user, url: urlOf(url, { ...user, search }) };
    },
    async close() {
      await client.query(`
        SET foreign_key_checks = 0; DROP DATABASE IF EXISTS ${name}_other; DROP DATABASE ${name}`);
      for (const user of users) await client.query(`DROP USER ${user}`);
      await client.end();
    },
  };
}

async function openSqlite() {
  const { default: Libsql } = await import("libsql");
  const folder = new Project();
  const url = folder.path("shop.db");
  const client = new Libsql(url);
  client.exec("PRAGMA synchronous = OFF; PRAGMA foreign_keys = OFF");
  // libsql takes a lone argument for the list of values.
  const prepare = (text) => ({
    all: (...values) => client.prepare(text).all(values),
  });
  return {
    ...{ url, run: fromSqlite({ prepare }) },
    exec: (statements) => client.exec(statements),
    close() {
      client.close();
      folder.remove();
    },
  };
}
