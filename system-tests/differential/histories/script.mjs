// The script of one history: what its objects are told to do, and how they react when something is applied to them.
import { Random } from "../random.mjs";

/** Steps are spread over this many seconds. */
export const SECONDS_OF_STEPS = 6;

/** The cases of `perform()` in `mudlib/actor.c`, by theme. A history draws on a few themes, so that they meet often. */
const THEMES = {
  making: "clone clone load destruct destruct call_name",
  rooms: "move move move present call_inventory destruct",
  calls: "call call call_static call_missing call_all map_objects inherited",
  shadows: "shadow shadow shadow_new shadow_new unshadow forward call",
  callOuts: "call_out call_out call_out_closure remove_call_out find_call_out",
  hearts: "heart_on heart_on heart_off",
  closures: "make_closure make_closure call_closure call_closure map_closure bind",
  commands: "enable enable disable add_action add_action remove_action command command command move set_player actions",
  messages: "enable move tell say tell_room write set_player",
  errors: "error throw call",
  saving: "save restore",
  upkeep: "schedule_reset call",
  programs: "replace load destruct clone inherited",
  callbacks: "filter_objects group_objects particular particular",
};

/** The applies, and what each is likely to do besides whatever its history draws on. */
const EVENTS = {
  create: "enable heart_on move",
  init: "add_action add_action add_action",
  poke: "forward",
  timer: "call_out",
  heart_beat: "heart_off heart_on",
  closure: "call",
  action: "command",
  id: "move",
  catch_tell: "call",
  reset: "call",
  clean_up: "destruct",
  move_or_destruct: "move move",
};

/**
 * A line is `at SECOND ACTOR` or `on EVENT`, and then operations, each after a `|`. Each apply uses up the next line of
 * its event. An operation is `NAME TARGET NUMBER`, and runs in a `catch` unless its name ends in `!`.
 */
export function generateScript(seed) {
  const random = new Random(seed);
  const names = random.list(2, 5, () => random.pick(Object.values(THEMES))).flatMap((theme) => theme.split(" "));
  const actor = () => random.between(0, 5);
  const target = () => random.pick(["self", "self", "environment", "previous", "player", ...random.list(6, 6, actor)]);
  const operation = (name) => ` | ${name}${random.chance(0.2) ? "!" : ""} ${target()} ${random.between(0, 11)}`;
  const operations = (least, most, choices) => random.list(least, most, () => operation(random.pick(choices))).join("");

  const lines = [`at 0 0${operations(2, 4, ["clone"])}`];
  for (let second = 0; second < SECONDS_OF_STEPS; second++) {
    lines.push(...random.list(0, second === 0 ? 10 : 4, () => `at ${second} ${actor()}${operations(1, 3, names)}`));
  }
  for (const [event, likely] of Object.entries(EVENTS)) {
    const reaction = () => operations(0, 2, random.chance(0.3) ? likely.split(" ") : names);
    lines.push(...random.list(0, 5, () => `on ${event}${reaction()}`));
  }
  return lines;
}
