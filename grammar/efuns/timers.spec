section "Timers";

#if LDMUD
/// Calls a function of this object, or a closure, after some seconds.
void call_out(string|closure, int, mixed|mixed& ...);
/// Lists every pending call_out as its object, function, delay and arguments.
mixed* call_out_info();
/// Gives the seconds left until the first matching call_out, or -1.
int find_call_out(string|closure);
/// Cancels the first matching call_out and gives the seconds that were left, or -1.
int remove_call_out(string|closure);
/// Lists the objects whose heart beats.
mixed* heart_beat_info();
/// Moves this object's next reset, and gives the seconds that were left until it.
int set_next_reset(int) no_lightweight;
#if LEGACY
/// Switches this object's heart beat on or off.
int set_heart_beat(int) deprecated "Use configure_object() with OC_HEART_BEAT.";
#endif
#endif

#if FLUFFOS
/// Calls a function after some seconds of game time, and gives a handle.
int call_out(string|closure, int|float, mixed ...);
/// Calls a function after some seconds of real time, and gives a handle.
int call_out_walltime(string|closure, int|float, mixed ...);
/// Lists every pending call_out as its object, function and delay.
mixed* call_out_info();
/// Gives the seconds left until a call_out of this object, or -1.
int find_call_out(int|string);
/// Cancels one call_out and gives the seconds that were left, or cancels all of this object's.
int remove_call_out(void|int|string);
/// Makes this object's heart beat once in so many rounds; 0 stops it.
void set_heart_beat(int);
/// Gives the number of rounds between an object's heart beats, or 0.
int query_heart_beat(object default: this_object);
/// Sets the seconds until an object's next reset.
void set_reset(object, void|int);
/// Has clean_up() called again in an object that had declined it.
int request_clean_up(object default: this_object);
/// Sets the seconds until an object's next clean_up().
void set_clean_up(object, void|int);
#if PACKAGE_CONTRIB
/// Lists the objects whose heart beats.
object* heart_beats();
#endif
#endif
