import type { MysqlLogin, SqlResult, SqlValue } from "@lpcc/host";
import type { FieldPacket, ResultSetHeader } from "mysql2/promise";
import type { Session } from "./session.ts";

export interface MysqlRoute extends MysqlLogin {
  readonly isLocal: boolean;
}

type Row = (Buffer | null)[];

/** Runs in the worker, and must use nothing from outside its body. */
export async function connectToMysql(mysql: typeof import("mysql2/promise"), route: MysqlRoute): Promise<Session> {
  const { Types } = mysql;
  const integers = [Types.TINY, Types.SHORT, Types.INT24, Types.LONG, Types.LONGLONG, Types.DECIMAL, Types.NEWDECIMAL];
  const floats = [Types.FLOAT, Types.DOUBLE];
  const strings = [Types.TINY_BLOB, Types.MEDIUM_BLOB, Types.LONG_BLOB, Types.BLOB, Types.STRING, Types.VAR_STRING];
  const times = [Types.TIMESTAMP, Types.DATE, Types.NEWDATE, Types.DATETIME, Types.TIME, Types.YEAR];
  const binaryFlag = 128;
  const inTransactionFlag = 1;

  function toInteger(text: string): number | bigint {
    const integer = BigInt.asIntN(64, BigInt(text.split(".")[0]));
    return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
  }

  /** FluffOS's types: a DECIMAL is an int, and what it does not know, such as a BIT, is undefined. */
  function convert(bytes: Buffer | null, { columnType = Types.NULL, flags }: FieldPacket): SqlValue {
    if (bytes === null) return null;
    if (route.asText || times.includes(columnType)) return bytes.toString();
    if (integers.includes(columnType)) return toInteger(bytes.toString());
    if (floats.includes(columnType)) return { float: Number(bytes.toString()) };
    if (!strings.includes(columnType)) return null;
    return Number(flags) & binaryFlag ? new Uint8Array(bytes) : bytes.toString();
  }

  function toTable(rows: Row[], fields: FieldPacket[]): SqlResult {
    return {
      columns: fields.map((field) => field.name),
      rows: rows.map((row) => row.map((bytes, at) => convert(bytes, fields[at]))),
    };
  }

  const { host, port, database, user, password } = route;
  const connection = await mysql.createConnection({
    ...(host.startsWith("/") ? { socketPath: host } : { host, port }),
    database,
    user,
    password,
    connectTimeout: 10_000,
    supportBigNumbers: true,
    // As in the C library: an UPDATE counts the rows that it changed, and a function's name may be a table's.
    flags: ["-FOUND_ROWS", "-IGNORE_SPACE"],
    // MySQL's login encrypts the password with a key that it sends in the clear, which only loopback makes safe.
    ...{ allowPublicKeyRetrieval: route.isLocal },
  });

  const session: Session = {
    isLost: false,
    isInTransaction: false,
    close: () => connection.end(),
    async query(sql) {
      const [answer, fields] = await connection.query({ sql, rowsAsArray: true, typeCast: false }).catch((error) => {
        // Only an error that the server sent has an SQL state.
        session.isLost ||= !error.sqlState;
        throw error;
      });
      if (!Array.isArray(answer)) {
        const { affectedRows, insertId, serverStatus } = answer as ResultSetHeader;
        session.isInTransaction = (serverStatus & inTransactionFlag) !== 0;
        return { columns: [], rows: [], changedRows: affectedRows, insertedId: toInteger(String(insertId)) };
      }
      // A CALL gives a list of results. The C drivers read the first.
      const [first] = fields as FieldPacket[] | FieldPacket[][];
      return Array.isArray(first) ? toTable(answer[0] as Row[], first) : toTable(answer as Row[], fields);
    },
  };
  for (const event of ["error", "end"]) {
    connection.on(event, () => {
      session.isLost = true;
    });
  }
  return session;
}
