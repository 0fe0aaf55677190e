import { testSnippets } from "@lpcc/test-worlds";

testSnippets(
  {
    dialect: "ldmud",
    prelude: `
      int global; mixed kept;
      struct pair { int left; int right; };
      void set(mixed target, mixed value) { target = value; }
      void forward(varargs mixed *args) { set(args...); }
      void change() { global = 9; }
      int after_change(int seen) { change(); return seen; }
      mixed element(mixed *list) { return &(list[0]); }`,
  },
  [
    ["int x; forward(&x, 3); return x;", 3],
    ["global = 1; return after_change(&global);", 9],
    ["int *a = ({ 1 }); set(&(element(a)), 2); return a;", [2]],
    ["int *a = ({ 1 }); set(element(a), 2); return a;", [1]],
    ["struct pair p = (<pair> 1, 2); set(&(p->right), 5); return p;", { struct: [1, 5] }],
    ["int x, y; set(1 ? &x : &y, 4); return ({ x, y });", [4, 0]],
    ["int x = 1; mapping m = ([]); m[1] = &x; m[1]++; m_delete(m, 1); m[1] = 7; return x;", 2],
    ["int x = 1, y = &x, z = 5; y = &z; x++; return ({ x, y, z });", [6, 6, 6]],
    ["int x = 1; x = &x; x++; return x;", 2],
    ["mixed *all = ({}); foreach (int i : 3) all += ({ ({ &i }) }); return all;", [[0], [1], [2]]],
    ['string s = "abcd", part = &(s[1..2]); part = "X"; part = "XYZ"; return s;', "aXYZd"],
    [`string s = "abcd", t; return ({ sscanf("x y", "%s %s", copy(s)[0..1], t), s, t });`, [2, "abcd", "y"]],
    ["mixed a = ({ 1, 2, 3 }); funcall((: a :))[0..1][0..0] = ({ 7 }); return a;", [7, 2, 3]],
    ["mapping m = ([ 1: 2 ]); walk_mapping(m, (: $2 *= 5 :)); return m[1];", 10],
    ["return funcall(function int () : int a = 2; int b = a * 3 { return a + b; });", 8],
  ],
);

testSnippets(
  {
    dialect: "fluffos",
    prelude: `
      int global; string trail;
      void set(mixed ref target, mixed value) { target = value; }
      int early(int n) { catch { if (n) return n * 2; }; return -1; }
      void postponed() { defer((: trail += "late" :)); trail = "early "; }`,
  },
  [
    ["set(ref global, 3); return global;", 3],
    ['mapping m = ([]); set(ref m["k"], 4); return m["k"];', 4],
    ["int x; this_object()->set(ref x, 5); return x;", 5],
    ["postponed(); return trail;", "early late"],
    ["early(0)", -1],
  ],
);
