section "Environments and inventories";

#if !NO_ENVIRONMENT
/// Lists what an object holds, the latest arrival first.
object* all_inventory(object default: this_object) exact;
/// Gives the first thing that an object holds.
object first_inventory(object|string default: this_object);
/// Gives the thing after this one in the same inventory.
object next_inventory(object default: this_object) instant;
#endif

#if LDMUD
/// Gives the object that holds an object.
object environment(void|object|string) instant;
/// Lists the objects around an object, from the inside out.
object* all_environment(void|null|object);
/// Lists what an object holds at any depth, down to a depth, or with a negative number at exactly that depth.
object* deep_inventory(void|object, void|int) exact;
/// Moves an object into another, through the H_MOVE_OBJECT hooks.
void move_object(object|string, object|string);
/// Puts an object into another, or nowhere, and calls nothing.
void set_environment(object, null|object);
#if LEGACY
alias efun308 = set_environment deprecated "Use set_environment().";
#endif
/// Finds the thing that answers to a name, in an inventory or around this object.
object present(object|string, void|int|object, void|object);
/// Finds a clone of a blueprint in an inventory.
object present_clone(object|string, void|object|int, void|int);
#if COMPAT_MODE
/// Moves an object after asking about weight, dropping and getting, and gives 0 or the reason for refusal.
int transfer(object, object|string) deprecated "Write a simul_efun.";
#endif
#if LEGACY
/// Adds to the light of this object, and gives the light of the outermost object around it.
int set_light(int) deprecated "Write a simul_efun.";
#endif
#endif

#if FLUFFOS
#if !NO_ENVIRONMENT
/// Gives the object that holds an object.
object environment(void|object) instant;
/// Lists what objects hold at any depth; a function decides which are listed and looked into.
object* deep_inventory(void|object|object*|closure, void|closure) exact;
/// Moves this object into another, and calls init() where livings meet.
void move_object(object|string);
/// Finds the thing that answers to a name, in an inventory or around this object.
object present(object|string, void|object);
#if PACKAGE_CONTRIB
/// Calls event_NAME() in objects, or in one object and all that it holds.
void event(object|object*, string, mixed ...);
#endif
#endif
#if !NO_LIGHT
/// Adds to the light of this object, and gives the light of the outermost object around it.
int set_light(int);
#endif
#endif
