import { delegatingMaster, INCLUDES, testSnippets } from "@lpcc/test-worlds";

const files = {
  ...delegatingMaster(),
  "thing.c": `
    mixed given;
    private int secret = 7;
    void create(mixed argument) { given = argument; }
    mixed query() { return given; }
    int add(int a, int b) { return a + b; }
    mixed *echo(varargs mixed *args) { return args; }
    void nothing() {}
    static int own() { return 1; }
    protected int family() { return 2; }
    private int hidden() { return 3; }
    nomask int fixed() { return 4; }
    int *ask_self() { return ({ this_object()->own(), this_object()->family(), this_object()->hidden() }); }`,
  "heir.c": `inherit "/thing"; virtual inherit "/empty";\n#include "outer.h"\nint extra() { return 1; }`,
  "empty.c": "",
  "promising.c": "int broken(); int kept(); int kept() { return 1; }",
  "uncast.c": '#pragma strict_types\nint f() { return "/lazy"->answer() + 1; }',
  "cast.c": '#pragma strict_types\nint f() { return (int)"/lazy"->answer() + 1; }',
  "lazy.c": "int answer() { return 42; }",
  "outer.h": '#include "inner.h"\n',
  "inner.h": "\n",
  "light.c": "#pragma lightweight\nint n; void create(int start) { n = start; } int next() { return ++n; }",
  "sharing.c": "#pragma share_variables\nint *list = ({ 1 }); int *query() { return list; }",
  "single.c": "#pragma no_clone\n",
  "cover.c": "int cover(object victim) { return shadow(victim); } int add() { return -1; } void lift() { unshadow(); }",
  "rebel.c": "int cover(object victim) { return shadow(victim); } int fixed() { return 0; }",
};

const prelude = `${INCLUDES}
  struct point { int x; int y; };
  struct pixel (point) { string colour; };
  int counter;
  int twice(int n) { return 2 * n; }
  object thing(mixed given = 0) { return clone_object("/thing", given); }
  object gone() { object ob = thing(); destruct(ob); return ob; }
  mixed run(mixed code) { return funcall(lambda(({ 'x }), code), 5); }
  int stand_in(mixed result, object ob, string name, varargs mixed *args) {
    result = ({ name }) + args;
    return name != "declined";
  }
  mixed with_default(closure work) {
    set_driver_hook(H_DEFAULT_METHOD, #'stand_in);
    mixed result = funcall(work);
    set_driver_hook(H_DEFAULT_METHOD, 0);
    return result;
  }`;

const CALL_OTHER = [
  ['call_other(thing(), "add", 1, 2)', 3],
  ["({ thing()->absent(), thing()->nothing() })", [0, 0]],
  ['({ thing(1), "/thing", 0, gone(), thing(2) })->add(1, 1)', [2, 2, 0, 0, 2]],
  ['string name = "/lazy"; return ({ find_object(name), name->answer(), !!find_object(name) });', [0, 42, 1]],
  ['string add = "echo"; return ({ thing()->add(1, 2), thing()->"add"(1, 2), thing()->(add)(1) });', [3, 3, [1]]],
  ["object ob = thing(); return ({ ob->own(), ob->family(), ob->hidden() });", [0, 0, 0]],
  ["thing()->ask_self()", [1, 0, 0]],
  ['"/cast"->f()', 43],
  ['"/uncast"->f()', /Error in loading object/],
  ['"/nowhere"->anything()', /Failed to load file: 'nowhere'/],
  ["with_default((: thing()->absent(1) :))", ["absent", 1]],
  ["with_default((: thing()->hidden() :))", ["hidden"]],
  ["with_default((: thing()->declined() :))", 0],
  ['with_default((: ({ master()->absent(), call_direct(thing(), "absent") }) :))', [0, 0]],
  ['call_strict(thing(), "absent")', /absent/],
];

const CALL_RESOLVED = [
  ['mixed r; return ({ call_direct_resolved(&r, thing(), "add", 1, 2), r });', [1, 3]],
  ['mixed r = "kept"; return ({ call_direct_resolved(&r, thing(), "own"), r });', [0, "kept"]],
  ['mixed r; return ({ call_direct_resolved(&r, "/thing", "add", 2, 2), r });', [1, 4]],
  ['mixed r; return call_direct_resolved(&r, "/nowhere", "add");', /Failed to load/],
  [`funcall(#'call_direct_resolved, 0, thing(), "add")`, /Bad arg 1/],
  [
    'mixed r; return ({ call_direct_resolved(&r, ({ thing(9), 0, gone(), "/empty" }), "query"), r });',
    [
      [1, 0, 0, 0],
      [9, 0, 0, 0],
    ],
  ],
  ['with_default(function { mixed r; return ({ call_direct_resolved(&r, thing(), "x"), r }); })', [0, 0]],
  ['with_default(function { mixed r; return ({ call_resolved(&r, thing(), "x"), r }); })', [-1, ["x"]]],
];

const OBJECTS = [
  ['clonep("/nowhere")', /No such object '\/nowhere'/],
  ['save_object("/no/folder")', /for a save: No such file or directory/],
  ['({ clonep(thing()), clonep(load_object("/thing")), clonep("/thing") })', [1, 0, 0]],
  ["({ load_name(thing()), blueprint(thing()), program_name(thing()) })", ["/thing", "</thing>", "/thing.c"]],
  ['({ load_name("a//b#12"), load_name("a#x"), find_object(".//test.c") })', ["/a/b", 0, "</test>"]],
  ['clone_object("/single")', /sets '#pragma no_clone'/],
  ['load_object("/thing#99999")', /Illegal file to load/],
  ['load_object("/a/../thing")', /Illegal pathname/],
  ['clone_object("/sharing")->query() == "/sharing"->query()', 1],
  ['object ob = thing(); rename_object(ob, "/renamed.c"); return ob;', "</renamed>"],
  ['rename_object(thing(), "/test"); return 0;', /existing object 'test'/],
  [
    `object old = clone_object("/empty"); destruct(blueprint(old)); object young = clone_object("/empty");
     return ({ blueprint(old), clones("/empty")[0] == young, clones("/empty", 1)[0] == old });`,
    [0, 1, 1],
  ],
  [
    `object ob = thing(), cover = clone_object("/cover"); cover->cover(ob); int covered = ob->add(1, 2);
     cover->lift(); return ({ covered, ob->add(1, 2) });`,
    [-1, 3],
  ],
  ['"/rebel"->cover(thing())', /Illegal to shadow 'nomask' function 'fixed'/],
  ['object ob = thing(); configure_object(ob, OC_EUID, "ann"); return ({ getuid(ob), geteuid(ob) });', ["root", "ann"]],
  ['lwobject a = new_lwobject("/light", 4), b = copy(a); a.next(); return ({ a.next(), b.next() });', [6, 5]],
  ['new_lwobject("/thing")', /not allowed/],
];

const REFLECTION = [
  ['map(({ "add", "own", "absent" }), #\'function_exists, load_object("/heir"))', ["/thing", 0, 0]],
  ['function_exists("add", thing(), FEXISTS_ALL)[1..3]', ["/thing.c", 6, 2]],
  ['functionlist(load_object("/heir"), RETURN_FUNCTION_NAME | NAME_INHERITED)', ["extra"]],
  ['functionlist(load_object("/promising"), RETURN_FUNCTION_NAME | TYPE_MOD_PROTECTED)', ["kept"]],
  ['variable_list(thing("x"), RETURN_FUNCTION_NAME | RETURN_VARIABLE_VALUE)', ["given", "x", "secret", 7]],
  ['({ variable_exists("secret", thing()), variable_exists("secret", thing(), NAME_HIDDEN) })', [0, "/thing"]],
  ['inherit_list(load_object("/heir"), 2)', ["  /heir.c", "  /thing.c", "v /empty.c"]],
  [
    'include_list(load_object("/heir"), 1)',
    ["/heir.c", 0, 0, ['"outer.h"', "/outer.h", 1, '"inner.h"', "/inner.h", 2], 0, 0],
  ],
  ["driver_info(DI_NUM_OBJECTS_SWAPPED)", 0],
  ["driver_info(DI_NUM_ARRAYS)", /driver_info\(DI_NUM_ARRAYS\) is not supported/],
  ["driver_info(DI_TRACE_CURRENT)[<1][TRACE_OBJECT]", "test"],
  ["object_info(thing(), 12345)", /Illegal value 12345/],
];

const CLOSURES = [
  ["run(({ #'twice, ({ #'+, 'x, 1 }) }))", 12],
  ["run(({ #',, ({ #'=, #'counter, 'x }), ({ #'++, #'counter }), ({ #'counter }) }))", 6],
  ["run(({ #'+, 1, ({ #'return, 'x }) }))", 5],
  ["run(({ #'catch, ({ #'+, 1, ({ #'return, 'x }) }) }))", 5],
  [`run(({ #',, ({ #'=, 's, "abc" }), ({ #'=, ({ #'[..], 's, 1, 1 }), "--" }), 's }))`, "a--c"],
  [`run(({ #',, ({ #'sscanf, "7", "%d", 'x }), 'x }))`, 7],
  [`run(({ #'switch, 'x, ({ 1, #'[..], 6 }), 0, #',, 9, "fell", #'break }))`, "fell"],
  ["run(({ #'while, 1, 0 }))", /Too long evaluation/],
  ["run('y)", /Symbol 'y' not bound/],
  ["run(({ #'sizeof }))", /Too few arguments to sizeof/],
  ["funcall(unbound_lambda(0, 1))", /Uncallable closure/],
  ["funcall(bind_lambda(unbound_lambda(0, ({ #'this_object })), master()))", "</master>"],
  ['({ symbol_function("own", thing()), funcall(symbol_function("add", "/thing"), 1, 2) })', [0, 3]],
  ['({ symbol_function("+") == #\'+, symbol_function("efun::sizeof") == #\'sizeof, symbol_function("x") })', [1, 1, 0]],
  ['counter = 3; return funcall(symbol_variable("counter"));', 3],
  ["int *a = ({ 1, 2 }); apply(function void(int x, int y) { y = 9; }, &a); return a;", [1, 9]],
  [`funcall(compile_string(({ 'a }), "twice(a)", (<compile_string_options> use_object_functions: 1)), 4)`, 8],
  [`int n; funcall(compile_string(0, "m = 3", (<compile_string_options> variables: ([ 'm: &n ])))); return n;`, 3],
  ['compile_string(0, "twice(1)")', /twice/],
];

const TYPES = [
  ['to_lpctype("<int|string>*") == [<string|int>*]', 1],
  ['to_lpctype("int|")', /Syntax error/],
  ['to_type(({ "10", 2.5 }), [int*])', [10, 2]],
  ['to_type(([ "y": "2" ]), [struct point])', { struct: [0, 2] }],
  ['to_type("ten", [int])', /Cannot convert string to int/],
  ['to_struct((<pixel> 1, 2, "red"), (<point>))', { struct: [1, 2] }],
  ["({ baseof((<point>), (<pixel>)), baseof((<pixel>), (<point>)), baseof((<point>), (<point>)) })", [1, 0, 2]],
  ["struct_info((<pixel>), 1)[4]", ["colour", 2, 0]],
  ["({ get_type_info(([:3])), get_type_info(#'twice, 4) })", [[6, 3], "twice"]],
];

const LIMITS = [
  ["limited((: allocate(11) :), LIMIT_ARRAY, 10)", /array size/],
  ["sizeof(limited((: allocate($1) :), ({ LIMIT_KEEP, 0 }), 6000))", 6000],
  ["catch(limited(function { while (1); }, LIMIT_EVAL, 5000)); return get_eval_cost() > 900000;", 1],
  ["limited((: 1 :), 99, 1)", /Illegal limit tag/],
  ['set_driver_hook(H_LOAD_UIDS, "name"); return 0;', /Bad value for hook 2/],
  ["last_instructions(1)", /does not support the efun last_instructions/],
];

testSnippets({ dialect: "ldmud", files, prelude }, [
  ...CALL_OTHER,
  ...CALL_RESOLVED,
  ...OBJECTS,
  ...REFLECTION,
  ...CLOSURES,
  ...TYPES,
  ...LIMITS,
]);

const descend = "int descend(int levels) { return levels && 1 + descend(levels - 1); }";

testSnippets({ dialect: "ldmud", options: { MAX_USER_TRACE: "200" }, prelude: descend }, [
  ["({ __MAX_RECURSION__, descend(150), limited(#'descend, ({}), 150) })", [200, 150, 150]],
  ["descend(250)", /Too deep recursion/],
]);
