#if LDMUD
section "Objects";

/// Gives the object that the running code belongs to.
object|lwobject this_object() instant;
/// Gives the master object; with a true argument, does not load it.
object master(int default: 0);
/// Finds an object by name, and loads it if need be.
object load_object(string);
/// Finds a loaded object by name.
object find_object(string);
/// Makes a clone, and hands any further arguments to its create hook.
object clone_object(string|object, mixed|mixed& ...);
/// Destructs an object, if the master's prepare_destruct() agrees.
void destruct(null|object);
/// Tells whether a value is a clone, or names one.
int clonep(mixed default: this_object) instant;
/// Gives the blueprint whose program an object runs.
object blueprint(string|object|lwobject default: this_object);
/// Lists the clones of a blueprint: of its current program (0), of older ones (1) or of both (2).
object* clones(void|int|string|object, void|int);
/// Lists objects from the driver's list of all of them.
object* objects(mixed ...);
/// Gives an object's name, with its clone number.
string object_name(null|object default: this_object) instant;
/// Gives the name that an object was loaded or cloned by.
string load_name(null|string|object|lwobject default: this_object);
/// Gives the time at which an object was made.
int object_time(object default: this_object);
/// Gives an object another name.
void rename_object(object, string);
/// Gives the object that a name or a closure stands for.
object to_object(null|object|string|closure);
/// Replaces this object's program by one that it inherits, once the evaluation has ended.
void replace_program(void|string) no_lightweight;
/// Makes this object a shadow of another.
int shadow(object) no_lightweight;
#if LEGACY
object shadow(object, int) no_lightweight;
#endif
/// Ends this object's life as a shadow.
void unshadow() no_lightweight;
/// Sets an object's commands flag, heart beat or euid.
void configure_object(null|object, int, mixed);
#ifndef OLD_EFUNS
/// Reports a setting or a statistic of an object.
mixed object_info(null|object, int);
#else
mixed object_info(object, int, void|int);
#endif
/// Gives an object's user id.
string getuid(object|lwobject default: this_object) instant;
/// Gives an object's effective user id.
string geteuid(object|lwobject default: this_object) instant;
#if COMPAT_MODE
/// Gives an object's user id.
string creator(object|lwobject);
#endif
#if LEGACY
/// Gives an object's name, with its clone number.
string file_name(null|object default: this_object) deprecated "Use object_name().";
/// Sets this object's effective user id, if the master's valid_seteuid() agrees.
int seteuid(null|string) deprecated "Use configure_object() with OC_EUID.";
/// Gives this object's euid, as its uid, to an object that has no euid.
void export_uid(object) deprecated "Set uids in H_LOAD_UIDS and H_CLONE_UIDS.";
/// Gives the object that a shadow shadows.
object query_shadowing(object) deprecated "Use object_info() with OI_SHADOW_PREV.";
/// Swaps an object out.
void swap(object, int default: 0) unsupported "It exposes the C driver's swapper.";
#endif

section "Lightweight objects";

/// Makes a lightweight object, and hands any further arguments to its create hook.
lwobject new_lwobject(string, mixed|mixed& ...);
/// Sets a lightweight object's euid.
void configure_lwobject(null|lwobject, int, mixed);
/// Reports a setting or a statistic of a lightweight object.
mixed lwobject_info(null|lwobject, int);

section "Programs";

/// Gives the file that an object's program was compiled from.
string program_name(null|object|lwobject default: this_object);
/// Gives the time at which an object's program was loaded.
int program_time(object|lwobject default: this_object);
/// Tells where a function is defined, if it is.
mixed function_exists(string, void|int|object|lwobject, void|int);
/// Lists an object's functions, with the details that the flags ask for.
mixed* functionlist(object|lwobject|string, int default: 1);
/// Gives the program that defines a variable, if one does.
string variable_exists(string, void|int|object|lwobject, void|int);
/// Lists an object's variables, with the details that the flags ask for.
mixed* variable_list(object|lwobject|string, int default: 1);
/// Lists an object's program and those that it inherits.
string* inherit_list(void|object|lwobject, void|int);
/// Lists an object's source file and the headers that it included.
string* include_list(void|object|lwobject, void|int);
#endif
