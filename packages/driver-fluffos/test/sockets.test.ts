import * as codes from "@lpcc/dialects/fluffos";
import { bareMudlib, boot, callLpc, float } from "@lpcc/test-worlds";

const PRELUDE = `
#include <socket.h>
#include <socket_err.h>
mixed *heard = ({});
int client, server, listener;
void note(mixed what) { heard += ({ what }); }
mixed *notes() { return heard; }
void ignore() {}
void got(int socket, mixed data) { note(data); }
void closed(int socket) { note(socket == server ? "server closed" : "client closed"); }
int listen_in(int mode, mixed callback) {
  listener = socket_create(mode, "ignore", "closed");
  socket_bind(listener, 7000);
  socket_listen(listener, callback);
  return listener;
}
void dial(int mode, mixed writable) {
  client = socket_create(mode, "ignore", "ignore");
  socket_connect(client, "127.0.0.1 7000", "got", writable);
}
void take(int socket) { server = socket_accept(socket, "got", "ignore"); }
`;

const HEIR = `
void got(int socket, mixed data) { "/test"->note("heir read " + data); }
void lost(int socket) { "/test"->note("heir lost it"); }
int grab(int socket) { return socket_acquire(socket, "got", "got", "lost"); }
void accept_it(int socket) { "/test"->note(grab(socket)); }
void decline(int socket) { "/test"->note("asked"); }
void grab_another(int socket) { "/test"->note(grab(socket + 1)); }
int accept_on(int socket) { return socket_accept(socket, "got", "got"); }
`;

/** Runs `body`, lets the network settle, and gives what was noted. */
function notesAfter(body, files = {}) {
  const game = boot({
    dialect: "fluffos",
    files: { "heir.c": HEIR, "test.c": `${PRELUDE} void run() { ${body} }`, ...files },
  });
  callLpc(game, "/test", "run");
  game.host.clock.settle();
  return callLpc(game, "/test", "notes");
}

describe("socket_accept", () => {
  test.each([
    [
      "takes the oldest waiting connection, and leaves the listener open for more",
      `listen_in(STREAM, function(int s) { if (sizeof(socket_status()) == 3 && ++server == 2) { take(s); take(s); note(socket_status(s)[1]); } });
       dial(STREAM, (: socket_write($1, "first") :)); dial(STREAM, (: socket_write($1, "second") :));`,
      ["LISTEN", "first", "second"],
    ],
    [
      "gives a new descriptor with the listener's mode, which accepts nothing itself",
      `listen_in(MUD, function(int s) { take(s); note(({ server >= 0 && server != s, socket_status(server)[2], socket_accept(server, "got", "got") })); });
       dial(MUD, (: socket_write($1, ([ "a": ({ 1.5 }) ])) :));`,
      [[1, "MUD", codes.EENOTLISTN], new Map([["a", [float(1.5)]]])],
    ],
    [
      "gives a socket that writes too, and whose callbacks may be functions",
      `listen_in(STREAM, (: socket_accept($1, (: socket_write($1, $2 + "!") :), (: 0 :)) :)); dial(STREAM, (: socket_write($1, "é") :));`,
      ["é!"],
    ],
    [
      "uses the listener's close callback when the peer hangs up",
      `listen_in(STREAM, "take"); dial(STREAM, (: socket_close($1) :));`,
      ["server closed"],
    ],
    [
      "calls no close callback for socket_close",
      `listen_in(STREAM, function(int s) { take(s); note(socket_close(server)); }); dial(STREAM, "ignore");`,
      [codes.EESUCCESS],
    ],
    [
      "says why it cannot",
      `int gone = socket_create(STREAM, "ignore"), idle = socket_create(STREAM, "ignore"), udp = socket_create(DATAGRAM, "ignore");
       listen_in(STREAM, "ignore");
       socket_close(gone);
       foreach (int s in ({ 99, gone, udp, idle, listener })) note(socket_accept(s, "got", "got"));
       note("/heir"->accept_on(listener));
       note(socket_error(EEWOULDBLOCK));`,
      [
        codes.EEFDRANGE,
        codes.EEBADF,
        codes.EEMODENOTSUPP,
        codes.EENOTLISTN,
        codes.EEWOULDBLOCK,
        codes.EESECURITY,
        "Operation would block",
      ],
    ],
    [
      "runs out of sockets",
      `listen_in(STREAM, "ignore"); while (socket_create(STREAM, "ignore") >= 0); note(socket_accept(listener, "got", "got"));`,
      [codes.EENOSOCKS],
    ],
  ])("%s", (_rule, body, expected) => expect(notesAfter(body)).toEqual(expected));

  test("calls the write callback when a full socket can take more", () => {
    const run = `void run() { listen_in(STREAM, (: server = socket_accept($1, "got", (: note($1 == server) :)) :)); }
      void send() { note(socket_write(server, "a")); note(socket_write(server, "b")); }`;
    const game = boot({ dialect: "fluffos", files: { "test.c": PRELUDE + run } });
    callLpc(game, "/test", "run");
    const peer = game.host.network.dial(7000);
    peer.stream.pause();
    callLpc(game, "/test", "send");
    peer.stream.resume();
    expect([peer.read(), callLpc(game, "/test", "notes")]).toEqual(["a", [codes.EECALLBACK, codes.EEALREADY, 1]]);
  });

  test("exists only with the sockets package", () => {
    const game = boot({
      dialect: "fluffos",
      options: { PACKAGE_SOCKETS: "0" },
      files: { "test.c": `int run() { return socket_accept(0, "a", "b"); }` },
    });
    expect(() => callLpc(game, "/test", "run")).toThrow();
    expect(game.driver.efuns.signatures.has("socket_accept")).toBe(false);
  });
});

describe("socket_release and socket_acquire", () => {
  const offering = (callback) =>
    `listen_in(STREAM, function(int s) { take(s); note(socket_release(server, load_object("/heir"), "${callback}")); });
     dial(STREAM, function(int s) { socket_write(s, "hi"); socket_close(s); });`;

  test.each([
    [
      "acquiring makes the heir the owner, with callbacks of its own",
      offering("accept_it"),
      [1, 1, "heir read hi", "heir lost it"],
    ],
    [
      "returning without acquiring leaves the socket to its owner",
      offering("decline"),
      ["asked", codes.EESOCKNOTRLSD, "hi", "server closed"],
    ],
    [
      "only the socket on offer can be acquired",
      `server = socket_create(STREAM, "ignore"); socket_create(STREAM, "ignore"); note(socket_release(server, load_object("/heir"), "grab_another"));`,
      [codes.EESOCKNOTRLSD, codes.EESOCKNOTRLSD],
    ],
    [
      "nothing can be acquired outside the callback",
      `note("/heir"->grab(socket_create(STREAM, "ignore")));`,
      [codes.EESOCKNOTRLSD],
    ],
  ])("%s", (_rule, body, expected) => expect(notesAfter(body)).toEqual(expected));
});

test("the master's valid_socket is asked, and can refuse", () => {
  const master = bareMudlib("fluffos")["master.c"].replace(
    "int valid_socket() { return 1; }",
    `int valid_socket(object caller, string what, mixed *info) { caller->note(({ what }) + info[2..]); return what == "create"; }`,
  );
  expect(
    notesAfter(`note(socket_connect(socket_create(STREAM, "got"), "127.0.0.1 7000", "got", "got"));`, {
      "master.c": master,
    }),
  ).toEqual([["create", "N/A", -1], ["connect", "127.0.0.1", 7000], codes.EESECURITY]);
});

test("datagrams arrive with their sender, and as a buffer where they are no text", () => {
  const body = `buffer raw = allocate_buffer(1);
    raw[0] = 255;
    server = socket_create(DATAGRAM, (: note(({ $2, $3 })) :));
    socket_bind(server, 7000);
    foreach (mixed data in ({ "hi", raw })) socket_write(server, data, "127.0.0.1 7000");`;
  expect(notesAfter(body)).toEqual([
    ["hi", "127.0.0.1 7000"],
    [{ bytes: [255] }, "127.0.0.1 7000"],
  ]);
});

test("async efuns and resolve answer later, in order", () => {
  const body = `async_write("/a", "text", 3, (: note(undefinedp($1)) :)); async_read("/a", (: note :)); async_read("/b", (: note :));
    async_getdir("/", (: note($1[0]) :)); resolve("localhost", (: note($2) :)); note("first");`;
  expect(notesAfter(body)).toEqual(["first", 1, "text", -1, "a", "127.0.0.1"]);
});
