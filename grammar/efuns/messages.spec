section "Messages";

/// Sends a value to the current player.
void write(mixed);

#if LDMUD
/// Sends text to an object, or any other value to its catch_msg().
void tell_object(object|string, string|mixed*|mapping|struct|object|lwobject);
/// Sends a message to the livings around and inside the current player.
void say(string|mixed*|object|lwobject|mapping|struct, void|object|object*) no_lightweight;
/// Sends a message to the livings in a room.
void tell_room(object|string, string|mixed*|object|lwobject|mapping|struct, void|object*);
#endif

#if FLUFFOS
/// Sends text to an object's connection, or else to its catch_tell().
void tell_object(object, string);
/// Sends text to every listener in the world but the current player.
void shout(string);
#if LEGACY
/// Calls receive_message() with a class and a message in the given listeners, or in those in the given rooms.
void message(mixed, mixed, string|string*|object|object*, void|null|object|object*);
#else
/// Calls receive_message() with a class and a message in the given listeners, or in those in the given rooms.
void message(mixed, mixed, string|string*|object|object*, void|object|object*);
#endif
#if !NO_ENVIRONMENT
/// Sends text to the listeners around and inside the current player.
void say(string, void|object|object*);
/// Sends text to the listeners in a room.
void tell_room(object|string, string|object|int|float, void|object|object*);
#endif
#endif
