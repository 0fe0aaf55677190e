section "Livings and commands";

#if LDMUD
/// Gives the living whose command or action is running.
object this_player() instant;
/// Gives the player whose input started this execution.
object this_interactive() instant;
/// Changes this_player() for the rest of the execution.
void set_this_player(null|object);
/// Tells whether an object can give commands.
int living(null|object) instant;
/// Gives the current player a verb, handled by a function of this object or by a closure.
void add_action(string|closure, string, void|int) no_lightweight;
#if LEGACY
void add_action(string) no_lightweight;
/// Gives a verb to the function that add_action() was just given without one.
void add_verb(string) deprecated "Give add_action() the verb.";
/// The same, for a verb that no space need follow.
void add_xverb(string) deprecated "Give add_action() the verb and AA_NOSPACE.";
#endif
/// Takes one verb of this object, or all of them, from a living.
int remove_action(int|string, object default: this_player) no_lightweight;
/// Makes a living carry out a command, and gives its cost, or 0 if no action took it.
int command(string, void|object);
/// Runs the actions of a living that match a command, without hooks or failure message.
int execute_command(string, object, object);
/// Lists the actions of a living that match a command.
mixed* match_command(string, object);
/// Describes the actions of a living, by flags, verb or the object that defined them.
mixed* query_actions(object|string, int|object|string default: 1);
/// Gives the verb as it was typed, or with 1 as it was given to add_action().
string query_verb(int default: 0) instant;
/// Gives the whole text of the running command.
string query_command();
/// Describes each of the nested commands that are running, the outermost first.
mixed* command_stack();
/// Counts the nested commands that are running.
int command_stack_depth();
/// Sets the message for the case that no action takes the running command.
int notify_fail(string|closure) no_lightweight;
/// Gives what notify_fail() was last given, or with 1 the object that called it.
mixed query_notify_fail(int default: 0);
#if LEGACY
/// Makes this object a living, and the current player.
void enable_commands() deprecated "Use configure_object() with OC_COMMANDS_ENABLED.";
/// Makes this object cease to be a living.
void disable_commands() deprecated "Use configure_object() with OC_COMMANDS_ENABLED.";
#endif
#endif

#if FLUFFOS
/// Gives the living whose command is running, or with 1 the player whose input started this execution.
object this_player(int default: 0) instant;
alias this_user = this_player;
/// Gives the player whose input started this execution.
object this_interactive(int default: 1) = this_player instant;
#if NO_ADD_ACTION
/// Changes this_player().
void set_this_player(object|int);
alias set_this_user = set_this_player;
#else
/// Gives the current player one verb or several, handled by a function.
void add_action(string|closure, string|string*, void|int);
/// Takes a verb of this object from the current player.
int remove_action(string|closure, string);
/// Makes this object carry out a command, and gives its cost, or 0 if no action took it.
int command(string);
/// Lists the actions of this object, each as verb, flags, object and function.
mixed* commands();
/// Gives the verb of the running command.
string query_verb() instant;
/// Sets the message for the case that no action takes the running command.
void notify_fail(string|closure);
/// Tells whether an object can give commands.
int living(object default: this_object) instant;
/// Lists the objects that can give commands.
object* livings();
/// Makes this object a living, and the current player; with 1 it also calls init() around it.
void enable_commands(int default: 0);
/// Makes this object cease to be a living, and drops the actions that others gave it.
void disable_commands();
/// Sets the name under which find_living() finds this object.
void set_living_name(string);
/// Finds a living by its name.
object find_living(string);
/// Finds by its name a living that is or was connected.
object find_player(string);
#if PACKAGE_CONTRIB
/// Gives the message that notify_fail() has set.
mixed query_notify_fail();
/// Lists the livings that have a name.
object* named_livings();
#endif
#endif
#endif
