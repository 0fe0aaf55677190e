import { textAsBytes } from "@lpcc/data";
import * as flags from "@lpcc/dialects/ldmud";
import {
  type Argument,
  Bytes,
  Closure,
  decay,
  fail,
  isInt,
  isObject,
  type LpcObject,
  live,
  sameValue,
  type Value,
} from "@lpcc/runtime";
import { objectOf, type PendingInput } from "../../connections/input-handlers.ts";
import { typeNameOf } from "../../semantics/wording.ts";
import { badArgument } from "../table.ts";
import type { Efuns, Uses } from "../types.ts";

const BinaryFlag = { buffered: 1, flush: 2 };
const ERQ_REQUEST_BITS = 0x7fffffff;

function toBytes(efun: string, position: number, data: Bytes | string | readonly Argument[]): Uint8Array {
  if (typeof data === "string") return textAsBytes(data);
  if (data instanceof Bytes) return data.data;
  return Uint8Array.from(data.map(decay), (item) =>
    isInt(item)
      ? Number(BigInt.asUintN(8, BigInt(item)))
      : fail(`Bad arg ${position} to ${efun}(): got ${typeNameOf(item)}*, expected string/int*.`),
  );
}

function matches(
  input: PendingInput,
  wanted: LpcObject | string | Closure | undefined,
  name: string | undefined,
): boolean {
  const { target } = input;
  const isNamed = (given: string): boolean => "object" in target && target.name === given;
  if (wanted === undefined) return true;
  if (typeof wanted === "string") return isNamed(wanted);
  if (wanted instanceof Closure) return target instanceof Closure && sameValue(target, wanted);
  return objectOf(input) === wanted && (name === undefined || isNamed(name));
}

function findInput(
  parts: Uses<"connections">,
  efun: string,
  player: LpcObject,
  wanted?: LpcObject | string | Closure,
  name?: string,
): PendingInput | undefined {
  if (name !== undefined && !isObject(wanted)) badArgument(efun, 2, wanted ?? 0, "object/lwobject");
  return parts.connections.of(player)?.pendingInputs.findLast((input) => matches(input, wanted, name));
}

function takePrompt(args: Argument[]): string | Closure {
  const prompt = decay(args.shift() ?? fail("Missing prompt argument to input_to()."));
  return typeof prompt === "string" || prompt instanceof Closure
    ? prompt
    : badArgument("input_to", 3, prompt, "string/closure");
}

/** Whether the mudlib may now attach an ERQ. Stops the one that runs, if the flag allows. */
function makesWayForErq(
  { master, connections: { erq } }: Uses<"master" | "connections">,
  subject: Value,
  flag: number,
): boolean {
  if (!master.permits("attach_erq_demon", subject, flag) || (erq.isRunning && !(flag & 1))) return false;
  erq.stop();
  return true;
}

export const connectionEfuns = {
  users: ({ connections }) => connections.users(),
  interactive: ({ connections }, object) => (connections.of(object)?.isDoomed === false ? 1 : 0),
  remove_interactive: ({ connections }, object) => connections.of(object)?.closeSoon(),

  exec({ connections, master, world }, to, from) {
    const program = world.tracer.capture().at(-1)?.program.path ?? world.thisObject.program.path;
    const verdict = master.apply("valid_exec", program, to, from);
    if (!isInt(verdict) || verdict === 0 || to.dead) return 0;
    connections.move(connections.of(from) ?? fail("Bad argument 2 to exec(): not interactive."), to);
    const swapped = (object: LpcObject | null): LpcObject | null =>
      object === from ? to : object === to ? from : object;
    world.thisPlayer = swapped(world.thisPlayer);
    world.thisInteractive = swapped(world.thisInteractive);
    return 1;
  },

  input_to({ callbacks, connections, master, world }, callback, given = 0, ...args) {
    const { thisObject, thisPlayer } = world;
    const has = (flag: number): boolean => (given & flag) !== 0;
    const mode = {
      isHidden: has(flags.INPUT_NOECHO),
      wantsKeys: has(flags.INPUT_CHARMODE),
      takesEscapes: has(flags.INPUT_IGNORE_BANG),
      isLocal: has(flags.INPUT_NO_TELNET),
    };
    const prompt = has(flags.INPUT_PROMPT) ? takePrompt(args) : undefined;
    callbacks.check("input_to", callback);
    if (!thisPlayer || thisPlayer.dead) return 0;
    const modeFlags = given & (flags.INPUT_NOECHO | flags.INPUT_CHARMODE | flags.INPUT_IGNORE_BANG);
    if ((mode.takesEscapes && !master.permits("input_to", thisPlayer, modeFlags)) || thisObject.dead) return 0;
    const connection = connections.of(thisPlayer);
    if (connection?.isTelnetEnabled === false) {
      const warn = (name: string): void =>
        world.hooks.warn(
          `input_to(): Change in ${name} mode requested for object '${thisPlayer.name}' with telnet disabled.`,
        );
      if (mode.isHidden !== (connection.mode.echo !== "off") && !connection.stream.protocol) warn("NOECHO");
      if (mode.wantsKeys !== (connection.mode.keys !== "off") && !mode.isLocal) warn("CHARMODE");
    }
    const target = typeof callback === "string" ? { object: thisObject, name: callback } : callback;
    return connection?.addInput({ kind: "input_to", target, args, mode, prompt }, has(flags.INPUT_APPEND)) ? 1 : 0;
  },

  find_input_to(parts, player, wanted, name) {
    const input = findInput(parts, "find_input_to", player, wanted, name);
    return (input && parts.connections.of(player)?.pendingInputs.indexOf(input)) ?? -1;
  },

  remove_input_to(parts, player, wanted, name) {
    const input = findInput(parts, "remove_input_to", player, wanted, name);
    if (input) parts.connections.of(player)?.removeInput(input);
    return input ? 1 : 0;
  },

  input_to_info: ({ connections }, player) =>
    (connections.of(player)?.pendingInputs ?? []).map((input) => {
      const { target } = input;
      if (objectOf(input).dead) return 0;
      return [
        ...("object" in target ? [target.object, target.name] : [target.target, target]),
        ...input.args.map((one) => live(decay(one))),
      ];
    }),

  snoop({ connections, master }, snooper, target) {
    const verdict = master.apply("valid_snoop", snooper, target ?? 0);
    const victim = target ? connections.of(target) : connections.victimOf(snooper);
    if (!isInt(verdict) || verdict === 0 || snooper.dead || victim?.state !== "open") return 0;
    if (target && connections.wouldSnoopItself(snooper, victim)) return -1;
    connections.setSnooper(victim, target ? snooper : null);
    return 1;
  },

  binary_message({ connections, world }, message, how) {
    const bytes = toBytes("binary_message", 1, message);
    const connection = connections.of(world.thisObject);
    if (!connection || connection.isDoomed) return 0;
    connection.writeBytes(bytes);
    if (!(how & BinaryFlag.buffered) || how & BinaryFlag.flush) connection.flush();
    return bytes.length;
  },

  net_connect: ({ connections, master, world }, host, port) =>
    master.permits("net_connect", host, port) ? connections.dial(world.thisObject, host, port) : -1,

  send_udp({ connections, master }, host, port, message) {
    const bytes = toBytes("send_udp", 3, message);
    return Number(master.permits("send_udp", host) && connections.sendDatagram(host, port, bytes));
  },

  send_erq({ connections, master }, flaggedRequest, message, closure) {
    const bytes = toBytes("send_erq", 2, message);
    const request = flaggedRequest & ERQ_REQUEST_BITS;
    const callback = closure instanceof Closure ? { closure, wantsBytes: request !== flaggedRequest } : undefined;
    if (!master.permits("erq", "", request) || callback?.closure.kind === "unbound-lambda") return 0;
    return Number(connections.erq.send(request, bytes, callback));
  },

  attach_erq_demon(parts, subject, flag) {
    const { connections } = parts;
    if (typeof subject === "string") {
      if (subject.includes("/..")) fail("Bad arg 1 to attach_erq_demon(): illegal path.");
      return Number(makesWayForErq(parts, subject, flag) && connections.erq.start(subject));
    }
    const connection = connections.of(subject) ?? fail("Bad arg 1 to attach_erq_demon(): object is not interactive.");
    if (!makesWayForErq(parts, subject, flag) || !connections.unlist(connection)) return 0;
    connections.erq.attach(connection.stream);
    return 1;
  },
} satisfies Efuns<"world" | "master" | "connections" | "callbacks">;
