import * as codes from "@lpcc/dialects/fluffos";
import { attempt, HostError } from "@lpcc/host";
import { fail, type Value } from "@lpcc/runtime";
import { describeEndpoint, formatEndpoint, NO_ENDPOINT, parseEndpoint } from "../../sockets/addresses.ts";
import { callBack, type LpcSocket, SOCKET_MODES, SocketOption } from "../../sockets/socket.ts";
import type { Efuns, Uses } from "../types.ts";

const STREAM_MODE = SOCKET_MODES[1];

/** For the codes from -1 down. Mudlibs show and compare these texts. */
const ERROR_TEXTS = [
  "Problem creating socket",
  "Problem with setsockopt",
  "Problem setting non-blocking mode",
  "No more available efun sockets",
  "Descriptor out of range",
  "Socket is closed",
  "Security violation attempted",
  "Socket is already bound",
  "Address already in use",
  "Problem with bind",
  "Problem with getsockname",
  "Socket mode not supported",
  "Socket not bound to an address",
  "Socket is already connected",
  "Problem with listen",
  "Socket not listening",
  "Operation would block",
  "Interrupted system call",
  "Problem with accept",
  "Socket is listening",
  "Problem with address format",
  "Operation already in progress",
  "Connection refused",
  "Problem with connect",
  "Socket not connected",
  "Object type not supported",
  "Problem with sendto",
  "Problem with send",
  "Wait for callback",
  "Socket already released",
  "Socket not released",
  "Data nested too deeply",
];

const STATUS_HEADING =
  "Fd    State      Mode       Local Address          Remote Address\n" +
  "--  ---------  --------  ---------------------  ---------------------\n";

function statusOf({ number, state, mode, local, remote, owner }: LpcSocket): Value[] {
  if (state === "CLOSED") return [-1, state, SOCKET_MODES[0].name, "", "", null];
  return [number, state, mode.name, describeEndpoint(local), describeEndpoint(remote), owner.dead ? null : owner];
}

function optionsOf({ sockets }: Uses<"sockets">, number: number, option: number): Map<number, Value> {
  const socket: LpcSocket = sockets.table[number] ?? fail(`Bad socket descriptor: ${number}`);
  return Object.values<number>(SocketOption).includes(option)
    ? socket.options
    : fail(`Unknown socket option: ${option}`);
}

export const socketEfuns = {
  socket_create({ sockets }, modeNumber, read, close) {
    if (!sockets.mayCreate("create")) return codes.EESECURITY;
    if (!(modeNumber in SOCKET_MODES)) return codes.EEMODENOTSUPP;
    if (sockets.isFull) return codes.EENOSOCKS;
    const socket = sockets.create(SOCKET_MODES[modeNumber]);
    socket.callbacks = { read, close };
    return socket.number;
  },

  socket_bind: ({ sockets }, number, port, place) =>
    sockets.useOwn("bind", number, (socket) => socket.bind(port, place)),

  socket_listen: ({ sockets }, number, callback) =>
    sockets.useOwn("listen", number, (socket) => socket.listen(callback)),

  socket_accept: ({ sockets }, number, read, write) =>
    sockets.useOwn("accept", number, (socket) =>
      sockets.isFull ? codes.EENOSOCKS : socket.accept(read, write, () => sockets.create(socket.mode)),
    ),

  socket_connect({ sockets }, number, place, read, write) {
    const [address, port] = place.includes(" ") ? place.split(" ") : ["", "0"];
    const target = parseEndpoint(place) ?? { address, port: Number.parseInt(port, 10) || 0 };
    return sockets.useOwn("connect", number, (socket) => socket.connect(place, read, write), target);
  },

  socket_write: ({ sockets }, number, message, place) =>
    sockets.useOwn("write", number, (socket) => socket.write(message, place)),

  socket_close: ({ sockets }, number) => sockets.useOwn("close", number, (socket) => socket.close()),

  socket_release: (parts, number, heir, callback) =>
    parts.sockets.useOwn("release", number, (socket) => {
      if (socket.heir) return codes.EESOCKRLSD;
      socket.heir = heir;
      callBack(parts.world, heir, callback, [number, heir]);
      const wasTaken = socket.heir === undefined || socket.state === "CLOSED";
      socket.heir = undefined;
      return wasTaken ? codes.EESUCCESS : codes.EESOCKNOTRLSD;
    }),

  socket_acquire: ({ sockets, world }, number, read, write, close) =>
    sockets.use("acquire", number, (socket) => {
      if (!socket.heir) return codes.EESOCKNOTRLSD;
      if (socket.heir !== world.thisObject) return codes.EESECURITY;
      sockets.handOver(socket, socket.heir);
      socket.callbacks = { read, write, close };
      return codes.EESUCCESS;
    }),

  socket_error: (_, code) => ERROR_TEXTS[-code - 1] ?? "socket_error: invalid error number",

  socket_address({ sockets, connections }, subject, wantsLocal) {
    if (typeof subject !== "number") {
      const connection = connections.of(subject);
      return connection ? formatEndpoint(connection.stream.remote) : null;
    }
    const socket: LpcSocket | undefined = sockets.table[subject];
    return socket ? formatEndpoint((wantsLocal ? socket.local : socket.remote) ?? NO_ENDPOINT) : " 0";
  },

  socket_status({ sockets }, number) {
    if (number === undefined) return sockets.table.map(statusOf);
    return number in sockets.table ? statusOf(sockets.table[number]) : 0;
  },

  dump_socket_status({ sockets }) {
    const rows = sockets.table.map(statusOf).map(([number, state, mode, local, remote]) => {
      const columns = [
        `${number}`.padStart(2),
        `${state}`.padEnd(9),
        `${mode}`.padEnd(8),
        `${local}`.padEnd(21),
        `${remote}`.padEnd(21),
      ];
      return `${columns.join("  ")}\n`;
    });
    return STATUS_HEADING + rows.join("");
  },

  socket_set_option(parts, number, option, value) {
    const options = optionsOf(parts, number, option);
    const isSwitch = option === SocketOption.verifyPeer;
    if (typeof value !== (isSwitch ? "number" : "string")) fail("Bad argument 3 to socket_set_option()");
    if (isSwitch && value !== 0 && value !== 1) fail(`Bad socket option value: ${value}, only 0 or 1 is accepted.`);
    options.set(option, value);
  },

  socket_get_option: (parts, number, option) => optionsOf(parts, number, option).get(option) ?? 0,

  external_start({ sockets, settings, host }, which, args, read, write, close) {
    if (!sockets.mayCreate("external")) return codes.EESECURITY;
    const program = settings.externalCommands[which] ?? fail("Bad argument 1 to external_start()");
    const words = typeof args === "string" ? args.split(" ").filter((word) => word !== "") : args;
    const texts = words.map((word, at) =>
      typeof word === "string" ? word : fail(`Bad argument list item ${at} to external_start()`),
    );
    if (sockets.isFull) return codes.EENOSOCKS;
    const stream = attempt(() => host.process.spawn(program, texts, "output and errors"));
    if (stream instanceof HostError) return codes.EESOCKET;
    const socket = sockets.create(STREAM_MODE);
    socket.callbacks = { read, write, close };
    socket.adopt(stream);
    return socket.number;
  },
} satisfies Efuns<"settings" | "host" | "world" | "connections" | "sockets">;
