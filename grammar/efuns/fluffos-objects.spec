#if FLUFFOS
section "Objects";

/// Gives the object whose code is running.
object this_object() instant;
/// Gives the master object.
object master();
/// Makes a clone, and hands the further arguments to its create().
object clone_object(string, mixed ...);
/// Finds a loaded object by name; with 1 it loads the object if need be.
object find_object(string, int default: 0);
/// Finds an object by name, and loads it if need be.
object load_object(string, int default: 1) = find_object;
/// Removes an object from the world, after asking what it holds to move out.
void destruct(object default: this_object);
/// Turns the call of on_destruct() in this object on or off.
void set_notify_destruct(int);
/// Tells whether an object has asked for on_destruct().
int query_notify_destruct(object default: this_object);
/// Gives an object's name.
string file_name(object default: this_object) instant;
/// Tells whether a value is a clone.
int clonep(mixed default: this_object) instant;
/// Tells whether the master's compile_object() made an object.
int virtualp(object default: this_object) instant;
/// Lists all objects, or those that a function accepts.
object* objects(void|string|closure);
/// Lists the blueprint and the clones that have a name.
object* children(string);
/// Clears an object's variables and timers, and calls its create() again.
void reload_object(object);
/// Compiles a blueprint's file again and moves it and its clones to the new code, keeping their variables.
int recompile_object(object);
/// Exchanges this object's program for one that it inherits, once the execution is over.
void replace_program(string);
/// Hides this object from, or shows it to, objects that the master's valid_hide() does not trust.
void set_hide(int);
#if !NO_SHADOWS
/// Makes this object shadow another; with 0 it gives the shadow of that object.
object shadow(object, int default: 1);
/// Gives the object that an object shadows.
object query_shadowing(object);
#endif
#if !NO_WIZARDS
/// Marks this player as a wizard, who sees errors in full.
void enable_wizard();
/// Takes the wizard's mark from this player.
void disable_wizard();
/// Tells whether an object is marked as a wizard.
int wizardp(object) instant;
#endif
#if PACKAGE_CONTRIB
/// Gives an object's name without its clone number.
string base_name(string|object default: this_object);
/// Gives the file of the program that replace_program() put in.
string query_replaced_program(void|object);
/// Tells whether an object's program adds nothing to what it inherits, but for the named functions.
int replaceable(object, void|string*);
/// Tells whether a file compiles, without keeping an object.
int test_load(string);
/// Lists the clones that have no environment, and that no global variable or call_out refers to.
object* get_garbage() pure;
#if !NO_SHADOWS
/// Takes an object out of its chain of shadows.
int remove_shadow(object);
#endif
#endif

section "Reflection";

/// Gives the name of the program that defines a function of an object; with 1 it also sees hidden functions.
string function_exists(string, void|object, void|int);
/// Tells whether an object inherits a program: 1 if so, and 2 if it has another version of it.
int inherits(string, object default: this_object);
/// Lists the programs that an object inherits directly.
string* shallow_inherit_list(object default: this_object);
alias inherit_list = shallow_inherit_list;
/// Lists the programs that an object inherits, at any depth.
string* deep_inherit_list(object default: this_object);
#if PACKAGE_CONTRIB
/// Lists an object's functions; flag 1 adds their types, and flag 2 leaves out inherited ones.
mixed* functions(object, int default: 0);
/// Lists an object's variables; with 1, each with its type.
mixed* variables(object, int default: 0);
/// Gives the value of a global variable by its name.
mixed fetch_variable(string, void|object);
/// Sets a global variable by its name.
void store_variable(string, mixed, void|object);
/// Lists the classes that an object knows; with 1, each with its members.
mixed* classes(object, int default: 0);
/// Counts the classes that an object knows.
int num_classes(object);
#endif

section "Owners and privileges";

#if PACKAGE_UIDS
/// Gives an object's user id.
string getuid(object default: this_object) instant;
/// Gives the effective user id of an object, or of the owner of a function.
string geteuid(closure|object default: this_object) instant;
/// Sets this object's effective user id, if the master's valid_seteuid() agrees.
int seteuid(string|int);
/// Gives this object's effective user id, as its user id, to an object that has no effective one.
int export_uid(object);
#endif
#if PRIVS
/// Gives an object's privileges.
string query_privs(object default: this_object);
/// Sets an object's privileges, or with 0 clears them.
void set_privs(object, int|string);
#endif
#if PACKAGE_MUDLIB_STATS
/// Gives the statistics of one domain, or of all by name.
mapping domain_stats(void|string);
/// Gives the statistics of one author, or of all by name.
mapping author_stats(void|string);
/// Sets the author on whom this object is counted.
void set_author(string);
#endif
#endif
