#if FLUFFOS
section "Calls and functions";

/// Calls a function in another object, or in each of an array; the name may be an array that also holds the arguments.
unknown call_other(object|string|object*, string|mixed*, mixed ...);
/// Calls a function value; any other value is given back.
mixed evaluate(mixed, mixed ...);
/// Gives a copy of a function that belongs to another object, if the master's valid_bind() agrees.
closure bind(closure, object);
/// Gives the FP flags of a function, and 0 for any other value.
int functionp(mixed) instant;
/// Gives the object that called this one, an earlier caller, or with -1 all of them.
mixed previous_object(int default: 0) instant;
/// Lists the objects that called this one, the latest first.
object* all_previous_objects(int default: -1) = previous_object;
/// Lists the running calls, by program, object, function, origin or line.
mixed* call_stack(int default: 0);
/// Tells how the running function was called.
string origin() instant;
/// Has a function called when the running function ends, by return or by error.
void defer(closure);
/// Raises an error with a message.
void error(string) instant;
/// Hands a value to the nearest catch.
void throw(mixed) instant;
/// Describes each running call as a mapping.
mixed* dump_trace();
/// Calls a function under a mark at which guarded_callers() stops. Only lpcc has it.
mixed unguarded(closure, mixed ...);
/// Lists the callers back to the nearest one that called unguarded(). Only lpcc has it.
object* guarded_callers();
#if PACKAGE_CONTRIB
/// Gives the object that a function belongs to.
object function_owner(closure);
#endif
#endif
