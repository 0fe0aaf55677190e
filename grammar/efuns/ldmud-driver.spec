#if LDMUD
section "The driver";

/// Installs or removes a driver hook.
void set_driver_hook(int, closure|int|string|mapping|string*);
/// Changes a setting of the driver.
void configure_driver(int, mixed);
/// Reports a setting, a trace or a statistic of the driver.
mixed driver_info(int);
/// Writes the list of objects to a file.
int dump_driver_info(int, null|string default: 0);
/// Writes to the driver's output and its log.
void debug_message(string, int default: 0);
/// Gives and forgets the last error in the files of a wizard.
mixed* get_error_file(string, int default: 1);
/// Gives the ticks that this evaluation has left.
int get_eval_cost();
/// Calls a closure under other limits.
mixed limited(closure, mixed|mixed& ...);
/// Reports the CPU time and other resources that the process has used.
mixed* rusage();
/// Notes a request for a collection in the named log; the host collects by itself.
void garbage_collection(void|string, void|int);
/// Ends the game with an exit status, once the evaluation has ended.
void shutdown(int default: 0);
/// Gives the replacement of a macro, while a file is being compiled.
string expand_define(string, null|string default: 0);
/// Sets which calls between objects the current player is shown, and returns the old flags.
int trace(int);
/// Limits tracing to the objects whose names start so, and gives the previous prefix.
string traceprefix(string|int);
/// Lists the latest instructions.
string* last_instructions(int, int default: 1) unsupported "There is no bytecode.";
/// Lists the statistics of every user id.
mixed* wizlist_info();
/// Gives the mudlib's own data for a user id.
mixed get_extra_wizinfo(null|object|lwobject|string);
/// Stores the mudlib's own data for a user id.
void set_extra_wizinfo(null|object|lwobject|string, mixed);
#if LEGACY
/// Gives the limits in effect, or the default ones.
int* query_limits(int default: 0) deprecated "Use driver_info() with DI_CURRENT_RUNTIME_LIMITS.";
/// Sets the default limits.
void set_limits(mixed ...) deprecated "Use configure_driver() with DC_DEFAULT_RUNTIME_LIMITS.";
/// Sets the size of the array that each new user id gets as its extra data.
void set_extra_wizinfo_size(int) deprecated "Use configure_driver() with DC_EXTRA_WIZINFO_SIZE.";
/// Sets the text that is compiled ahead of every program.
void set_auto_include_string(string) deprecated "Use the H_AUTO_INCLUDE hook.";
/// Gives the commands and the compiled lines per second, as text.
string query_load_average() deprecated "Use driver_info() with DI_LOAD_AVERAGE_COMMANDS.";
/// Reports internals of the driver.
mixed debug_info(int, mixed ...) unsupported "Use driver_info() and object_info().";
#endif
#endif
