import type { ConnectionOptions } from "node:tls";
import type { ClientConfig, CustomTypesConfig, DatabaseError } from "pg";
import type { Session } from "./session.ts";

export interface PostgresRoute {
  readonly engine: "postgres";
  /** A name, an address, or the folder of a Unix socket. */
  readonly host: string;
  readonly config: ClientConfig;
  readonly tls?: ConnectionOptions;
  /** The name that the server's certificate must have, if that is checked. */
  readonly certifiedName?: string;
}

type Report = Partial<Pick<DatabaseError, "severity" | "message" | "detail" | "hint">>;

/** Runs in the worker, and must use nothing from outside its body. */
export async function connectToPostgres(
  pg: typeof import("pg"),
  { host, config, tls, certifiedName }: PostgresRoute,
  { checkServerIdentity }: typeof import("node:tls"),
): Promise<Session> {
  const inLibpqWording = ({ severity, message, detail, hint }: Report): string =>
    [
      [severity, message],
      ["DETAIL", detail],
      ["HINT", hint],
    ]
      .map(([label, text]) => (text ? `${label}:  ${text}\n` : ""))
      .join("");
  const checkName: ConnectionOptions["checkServerIdentity"] = (_, certificate) =>
    certifiedName === undefined ? undefined : checkServerIdentity(certifiedName, certificate);
  const client = new pg.Client({
    ...config,
    host,
    ssl: tls ? { ...tls, checkServerIdentity: checkName } : false,
    types: { getTypeParser: () => (text: string) => text } as CustomTypesConfig,
  });
  let status = "";
  let notices: string[] = [];

  const session: Session = {
    isLost: false,
    isInTransaction: false,
    close: () => client.end(),
    async query(text) {
      [status, notices] = ["", []];
      const results = await client.query({ text, rowMode: "array" }).catch((error: DatabaseError) => {
        session.isLost ||= error.severity === "FATAL";
        throw error.severity ? new Error(inLibpqWording(error)) : error;
      });
      const [last] = [results].flat().slice(-1);
      return { columns: last.fields.map((field) => field.name), rows: last.rows, status, notices };
    },
  };
  client.on("error", () => {
    session.isLost = true;
  });
  client.on("notice", (notice) => notices.push(inLibpqWording(notice)));
  // The client's own result keeps only the first word of "CREATE TABLE".
  client.connection.on("commandComplete", (message: { text: string }) => {
    status = message.text;
  });
  client.connection.on("readyForQuery", (message: { status: string }) => {
    session.isInTransaction = message.status !== "I";
  });
  await client.connect().catch((error) => {
    client.connection.stream.destroy();
    throw error;
  });
  return session;
}
