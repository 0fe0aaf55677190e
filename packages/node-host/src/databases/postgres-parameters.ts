import { HostError } from "@lpcc/host";

/** The parameters of libpq that lpcc knows, each with the environment variable that gives its default. */
const VARIABLES = {
  host: "PGHOST",
  hostaddr: "PGHOSTADDR",
  port: "PGPORT",
  dbname: "PGDATABASE",
  user: "PGUSER",
  password: "PGPASSWORD",
  options: "PGOPTIONS",
  application_name: "PGAPPNAME",
  fallback_application_name: "",
  connect_timeout: "PGCONNECT_TIMEOUT",
  client_encoding: "PGCLIENTENCODING",
  keepalives: "",
  keepalives_idle: "",
  keepalives_interval: "",
  keepalives_count: "",
  tcp_user_timeout: "",
  sslmode: "PGSSLMODE",
  sslrootcert: "PGSSLROOTCERT",
  sslcrl: "PGSSLCRL",
  sslcert: "PGSSLCERT",
  sslkey: "PGSSLKEY",
  sslpassword: "",
  sslcompression: "",
  ssl_min_protocol_version: "PGSSLMINPROTOCOLVERSION",
  ssl_max_protocol_version: "PGSSLMAXPROTOCOLVERSION",
  channel_binding: "PGCHANNELBINDING",
  gssencmode: "PGGSSENCMODE",
  target_session_attrs: "PGTARGETSESSIONATTRS",
  service: "PGSERVICE",
};

type Name = keyof typeof VARIABLES;
export type PostgresParameters = Partial<Record<Name, string>>;

/** A value that asks for more than the client can do is refused, since ignoring it could weaken the connection. */
const SUPPORTED_VALUES: Partial<Record<Name, RegExp>> = {
  port: /^[\d,]*$/,
  connect_timeout: /^-?\d+$/,
  client_encoding: /^(?:auto|utf-?8|unicode)$/i,
  sslmode: /^(?:disable|allow|prefer|require|verify-ca|verify-full)$/,
  ssl_min_protocol_version: /^TLSv1(?:\.[123])?$/,
  ssl_max_protocol_version: /^TLSv1(?:\.[123])?$/,
  channel_binding: /^(?:disable|prefer)$/,
  gssencmode: /^(?:disable|prefer)$/,
  target_session_attrs: /^any$/,
  service: /^$/,
};

const PAIR = /\s*([^\s=]+)\s*=\s*(?:'((?:\\.|[^'\\])*)'|(?!')((?:\\.|[^\s\\])*))/gsy;
const URI = /^postgres(?:ql)?:\/\/(?:([^:@/]*)(?::([^@/]*))?@)?([^/?]*)(?:\/([^?]*))?(?:\?(.*))?$/s;

/** Reads `host=db dbname='my game'` or `postgresql://user@db/game`, over the defaults from the environment. */
export function readPostgresParameters(
  text: string,
  environment: (name: string) => string | undefined,
): PostgresParameters {
  const defaults = Object.entries(VARIABLES).map(([name, variable]) => [name, variable && environment(variable)]);
  const parameters: PostgresParameters = {};
  for (const [name = "", value] of [...defaults, ...(readUri(text) ?? readPairs(text))]) {
    if (!Object.hasOwn(VARIABLES, name)) throw badParameters(`unknown or unsupported connection option "${name}"`);
    parameters[name as Name] = value || undefined;
  }
  for (const [name, supported] of Object.entries(SUPPORTED_VALUES)) {
    const value = parameters[name as Name];
    if (value && !supported.test(value)) throw badParameters(`invalid or unsupported ${name} value: "${value}"`);
  }
  return parameters;
}

export function badParameters(message: string): HostError {
  return new HostError("EINVAL", message);
}

function readPairs(text: string): string[][] {
  const pairs = [...text.matchAll(PAIR)];
  const end = pairs.reduce((length, [pair]) => length + pair.length, 0);
  // The message quotes nothing, since the text may hold a password.
  if (text.slice(end).trim() !== "") throw badParameters(`expected name=value or name='value' at character ${end + 1}`);
  return pairs.map(([, name, quoted, bare]) => [name, (quoted ?? bare).replace(/\\(.)/gs, "$1")]);
}

/** `URL` cannot read these, since they may list several hosts, or have a port and no host. */
function readUri(text: string): string[][] | undefined {
  const match = URI.exec(text);
  if (!match) return undefined;
  const [, user, password, places, dbname, query] = match;
  const servers = places.split(",").map((place) => /^\[?(.*?)\]?(?::([^:\]]*))?$/s.exec(place) ?? []);
  const [host, port] = [1, 2].map((part) => servers.map((server) => server[part] ?? "").join(","));
  const pairs = [
    ...Object.entries({ user, password, host, port, dbname }).filter(([, value]) => value),
    ...(query ? query.split("&") : []).map((pair) => (pair === "ssl=true" ? "sslmode=require" : pair).split("=")),
  ];
  if (pairs.some((pair) => pair.length !== 2)) throw badParameters("expected name=value in the query of the URI");
  try {
    return pairs.map((pair) => pair.map(decodeURIComponent));
  } catch {
    throw badParameters("invalid percent-encoding in the URI");
  }
}
