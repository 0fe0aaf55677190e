#if LDMUD
section "Calls";

/// Calls a function in another object, or in each of an array of them.
unknown call_other(object|lwobject|string|object*|lwobject*|string*, string, mixed|mixed& ...);
/// Like call_other(), but never uses the default method.
unknown call_direct(object|lwobject|string|object*|lwobject*|string*, string, mixed|mixed& ...);
/// Like call_other(), but a missing function is an error.
unknown call_strict(object|lwobject|string|object*|lwobject*|string*, string, mixed|mixed& ...);
/// Like call_strict(), but never uses the default method.
unknown call_direct_strict(object|lwobject|string|object*|lwobject*|string*, string, mixed|mixed& ...);
/// Calls a function, stores its result, and tells whether it (1) or the default method (-1) ran.
int|int* call_resolved(mixed&, null|object|lwobject|string|object*|lwobject*|string*, string, mixed|mixed& ...);
/// Like call_resolved(), but never uses the default method.
int|int* call_direct_resolved(mixed&, null|object|lwobject|string|object*|lwobject*|string*, string, mixed|mixed& ...);
/// Gives the caller, or the one so many calls before it.
object|lwobject previous_object(void|int) instant;
/// Lists the callers, latest first; with a true argument, this_interactive() comes last.
object*|lwobject* caller_stack(int default: 0);
/// Counts the callers.
int caller_stack_depth();
/// Tells whether the running function was called from outside its object.
int extern_call() instant;
/// Makes the running function act as another object.
void set_this_object(object|lwobject);
/// Calls a closure; guarded_callers() then looks no further back than this object.
mixed unguarded(closure, mixed|mixed& ...);
/// Lists the callers back to the nearest one that called unguarded().
object* guarded_callers();
/// Raises a run-time error.
void raise_error(string) instant;
/// Hands a value to the nearest catch().
void throw(mixed) instant;

section "Closures";

/// Calls a closure; any other value is returned as it is.
mixed funcall(mixed, mixed|mixed& ...);
/// Like funcall(), but spreads a last argument that is an array or a struct.
mixed apply(mixed, mixed|mixed& ...);
/// Builds a closure, bound to this object, from code given as arrays.
closure lambda(null|mixed*, mixed);
/// Builds a closure that is bound to no object from code given as arrays.
closure unbound_lambda(null|mixed*, mixed);
/// Binds a closure to an object.
closure bind_lambda(closure, void|object|lwobject);
/// Makes a closure from the name of an object's function, or of a simul_efun, efun or operator.
closure symbol_function(symbol|string, null|string|object|lwobject default: 0);
/// Makes a closure from the name or the number of a global variable.
closure symbol_variable(symbol|string|int);
/// Compiles LPC source to a closure.
closure compile_string(null|symbol*, string|string&, void|struct compile_string_options);

section "Coroutines";

/// Continues a coroutine, and gives the next value that it yields.
mixed call_coroutine(coroutine, mixed default: 0);
/// Gives the running coroutine.
coroutine this_coroutine();

section "Types";

/// Gives a value's type number, and details of closures and structs.
mixed get_type_info(mixed, void|int);
/// Tells whether a value is of a type.
int check_type(mixed, lpctype);
/// Reads a type from its LPC spelling.
lpctype to_lpctype(string);
/// Converts a value to a type.
mixed to_type(mixed, lpctype, void|struct to_type_options);
/// Makes a struct from an array, a mapping or another struct.
mixed to_struct(mapping|mixed*|struct, void|struct);
/// Describes a struct's type and members.
mixed* struct_info(struct, int);
/// Tells whether the first struct's type is a base of the second's (1), or the same (2).
int baseof(struct, struct);
#endif
