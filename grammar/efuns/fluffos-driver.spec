#if FLUFFOS
section "The driver";

/// Gives a setting by its number in <runtime_config.h>.
mixed get_config(int);
/// Changes a numeric setting.
void set_config(int, mixed);
/// Sets the time limit in microseconds; 0 starts the time afresh, -1 gives what is left and 1 gives the limit.
int set_eval_limit(int);
/// Starts the time of this execution afresh.
int reset_eval_cost(int default: 0) = set_eval_limit;
/// Gives the microseconds that this execution has left.
int eval_cost(int default: -1) = set_eval_limit;
/// Gives the microseconds that an execution may take.
int max_eval_cost(int default: 1) = set_eval_limit;
/// Gives the seconds since the boot.
int uptime();
/// Gives the CPU time and other resources that the process has used.
mapping rusage();
/// Describes how many commands run in a second.
string query_load_average();
/// Ends the process, with an exit status.
void shutdown(void|int);
/// Drops the references to destructed objects from all variables, and counts them.
int reclaim_objects();
/// Estimates the bytes that an object takes, or gives those of the whole heap.
int memory_info(void|object);
/// Describes the objects and the memory in use.
string mud_status(int default: 0);
/// Describes the memory in use.
string malloc_status();
/// Writes a list of all objects to a file.
void dumpallobj(void|string);
/// Turns on a category of debug messages, or sets all by a bit mask.
void set_debug_level(int|string);
/// Turns off a category of debug messages.
void clear_debug_level(string);
/// Tells which categories of debug messages are on.
mapping debug_levels();
/// Describes the cache of function look-ups.
string cache_stats() unsupported "It reads the C driver's apply cache.";
/// Lists the connections and sockets that are open.
string dump_file_descriptors();
/// Starts to record a trace of the interpreter.
void trace_start(string, int default: 10) unsupported "It traces the C interpreter; use node --cpu-prof.";
/// Ends the recording of a trace.
void trace_end() unsupported "It traces the C interpreter; use node --cpu-prof.";
#if LEGACY
/// Switches the tracing of calls on or off for the current player.
int trace(int) unsupported "It traces the C interpreter; use the debugger.";
/// Limits tracing to the objects whose names start so.
string traceprefix(string|int) unsupported "It traces the C interpreter; use the debugger.";
/// Writes how often each instruction ran.
void opcprof(void|string) unsupported "It reads the C interpreter's counters; use node --cpu-prof.";
#endif
#if PROFILE_FUNCTIONS
/// Gives the calls and the time of each function of an object.
mapping* function_profile(object default: this_object) unsupported "It reads the C interpreter's counters; use node --cpu-prof.";
#endif
#if PACKAGE_CONTRIB
/// Writes a line to the driver's log and to standard output.
void debug_message(string);
/// Estimates the bytes in each variable of each program.
mapping memory_summary();
/// Gives the sizes of the parts of compiled programs.
mapping program_info(void|object) unsupported "It measures the C driver's bytecode.";
/// Reads an environment variable that the config file allows.
string get_os_env(string);
/// Sets or removes an environment variable that the config file allows.
int set_os_env(string, void|string);
#endif
#if PACKAGE_DEVELOP
/// Describes an object's state, its program or its variables.
mixed debug_info(int, object);
/// Counts the references to a value.
int refs(mixed) unsupported "It reads the C driver's reference counts.";
/// Disassembles a program.
void dump_prog(object, mixed ...) unsupported "It shows the C driver's bytecode; read the built module.";
/// Lists the shared strings.
string dump_stralloc(string) unsupported "It exposes the C driver's string table.";
/// Writes the allocator's profile.
void dump_jemalloc() unsupported "It exposes the C driver's allocator.";
#endif
#endif
